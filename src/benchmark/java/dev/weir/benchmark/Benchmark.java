package dev.weir.benchmark;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** Runs the chosen sections, and prints each as a Markdown table. */
@CommandLine.Command(name = "benchmark", mixinStandardHelpOptions = true)
public final class Benchmark implements Callable<Integer> {
  enum Section {
    PEERS,
    SETS,
    SINGLE,
    KERNEL,
    WARM,
    SPARK,
    LARGE,
    SCALE,
    MATCHING,
    GROWTH,
    ALLOCATION,
    ROWS,
    LARGEST
  }

  @Parameters(
      paramLabel = "SECTION",
      description = "Any of: ${COMPLETION-CANDIDATES}. Default: all.")
  List<Section> sections = List.of(Section.values());

  @Option(names = "--repetita", description = "A folder of NAME.graph, .demands and .paths.csv.gz.")
  @Nullable Path repetita;

  @Option(names = "--networks", split = ",", description = "Default: ${DEFAULT-VALUE}.")
  List<String> networks = List.of("rf1755", "Colt", "rf1239");

  @Option(names = "--mps", split = ",", description = "Folders of MPS or QPS files, for sets.")
  List<Path> sets = List.of();

  @Option(names = "--limit", description = "Seconds for each of those. Default: ${DEFAULT-VALUE}.")
  int limit = 10;

  @Option(names = "--work", description = "For generated problems, which are kept, and results.")
  Path work = Path.of("target/benchmark/work");

  @Option(names = "--runs", description = "Runs for each median. Default: ${DEFAULT-VALUE}.")
  int runs = 5;

  @Option(names = "--shrink", description = "Divides the allocations' sizes, for a quick trial.")
  int divisor = 1;

  private Benchmark() {}

  public static void main(String[] args) {
    System.exit(
        new CommandLine(new Benchmark()).setCaseInsensitiveEnumValuesAllowed(true).execute(args));
  }

  @Override
  public Integer call() throws Exception {
    Launcher weir =
        new Launcher(
            Path.of(System.getProperty("weir.launcher")), Files.createDirectories(work), runs);
    List<Case> cases = new ArrayList<>(List.of(weir.network(200, 20_000)));
    Path folder = repetita;
    if (folder != null) {
      networks.forEach(name -> cases.add(Case.repetita(folder, name)));
    }
    Case largest = cases.get(cases.size() - 1);
    Allocations allocations = new Allocations(weir, divisor);
    for (Section section : sections) {
      switch (section) {
        case PEERS -> PeerComparison.run(weir, cases, runs);
        case SETS -> {
          for (Path set : sets) {
            StandardSets.run(weir, set, limit);
          }
        }
        case SINGLE -> OneMachine.run(weir, largest);
        case KERNEL -> KernelBenchmark.run();
        case WARM -> WarmStarts.run(weir, cases);
        case SPARK -> SparkOverhead.run();
        case LARGE -> AtScale.onOneMachine(weir);
        case SCALE -> AtScale.onExecutors(weir);
        case MATCHING -> allocations.besidePdlp();
        case GROWTH -> allocations.growth();
        case ALLOCATION -> allocations.onExecutors(10_000, 7168, 400_000, 4_000_000);
        case ROWS -> allocations.onExecutors(1_320_000, 7168, 1_200_000);
        case LARGEST -> allocations.onExecutors(10_000, 9216, 20_000_000);
      }
    }
    return 0;
  }
}
