package dev.weir.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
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
    WHOLE,
    PEERS,
    NONLINEAR,
    EDGES,
    FAILURES,
    STUDIES,
    UPGRADES,
    SETS,
    SINGLE,
    KERNEL,
    WARM,
    ROUTERS,

    SPARK,
    INSTALLABLE,
    LARGE,
    SCALE,
    BILLION,
    FAMILIES,
    REAL,
    MATCHING,
    GROWTH,
    ALLOCATION,
    ROWS,
    SERIES,
    PYTHON,
    LARGEST
  }

  @Parameters(
      paramLabel = "SECTION",
      description = "Any of: ${COMPLETION-CANDIDATES}. Default: all.")
  List<Section> sections = List.of(Section.values());

  @Option(names = "--repetita", description = "A folder of NAME.graph, .demands and .paths.csv.gz.")
  @Nullable Path repetita;

  @Option(names = "--networks", split = ",", description = "In place of each section's own.")
  List<String> networks = List.of();

  @Option(
      names = "--least-cost",
      split = ",",
      description = "Folders of links.csv and demands.csv.")
  List<Path> leastCost = List.of();

  @Option(
      names = "--against",
      description = "Another build's jobs/weir, for peers, single and scale.")
  @Nullable Path against;

  @Option(
      names = "--python",
      description = "One with highspy, ortools, pandas and CVXPY, for the sections that run it.")
  String python = "python3";

  @Option(names = "--mps", split = ",", description = "Folders of MPS or QPS files, for sets.")
  List<Path> sets = List.of();

  @Option(
      names = "--day",
      arity = "3",
      description = "For series: a network, a day of its traffic, and the next day.")
  List<Path> day = List.of();

  @Option(names = "--limit", description = "Seconds for each of those. Default: ${DEFAULT-VALUE}.")
  int limit = 10;

  @Option(names = "--work", description = "For generated problems, which are kept, and results.")
  Path work = Path.of("target/benchmark/work");

  @Option(names = "--runs", description = "Runs for each median. Default: ${DEFAULT-VALUE}.")
  int runs = 5;

  @Option(names = "--shrink", description = "Divides the large problems' sizes, for a quick trial.")
  int divisor = 1;

  @CommandLine.Mixin Programs programs = new Programs();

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
    Launcher other = against == null ? null : new Launcher(against, weir.in("other").work(), runs);
    Builds builds = new Builds(weir, other);
    AllRoutes allRoutes = new AllRoutes(weir, new Highs(python, weir));
    List<Case> cases = repetita("rf1755", "Colt", "rf1239");
    Allocations allocations = new Allocations(weir, divisor);
    for (Section section : sections) {
      switch (section) {
        case WHOLE -> new WholeCommands(weir, python).run(orGenerated(cases, weir));
        case PEERS -> PeerComparison.run(builds, generated(weir), cases);
        case NONLINEAR -> PeerComparison.nonlinear(weir, orGenerated(cases, weir));
        case EDGES -> {
          allRoutes.edges(
              "utilization", orGenerated(repetita("Geant2012", "rf1755", "Colt"), weir));
          allRoutes.edges("cost", leastCost.stream().map(Case::tables).toList());
        }
        case FAILURES -> allRoutes.failures(orGenerated(cases, weir));
        case STUDIES -> {
          List<Case> small = List.of(weir.network(50, 2450), weir.network(75, 5550));
          allRoutes.failures(small);
          Planning.studyOnSpark(weir, orGenerated(repetita("Geant2012"), weir).get(0));
        }
        case UPGRADES ->
            Planning.upgrades(weir, orGenerated(repetita("Geant2012", "rf1755", "Colt"), weir));
        case SETS -> {
          for (Path set : sets) {
            StandardSets.run(weir, set, limit);
          }
        }
        case SINGLE ->
            OneMachine.run(builds, cases.isEmpty() ? generated(weir) : cases.get(cases.size() - 1));
        case KERNEL -> KernelBenchmark.run();
        case ROUTERS -> RealRouters.run(weir, orGenerated(cases, weir));
        case WARM -> WarmStarts.run(weir, orGenerated(repetita("rf1755", "Colt"), weir));
        case SPARK -> SparkOverhead.run();
        case INSTALLABLE -> AtScale.installable(weir, divisor);
        case LARGE -> AtScale.onOneMachine(weir, divisor);
        case SCALE -> AtScale.onExecutors(builds, divisor);
        case BILLION -> AtScale.billion(weir, divisor);
        case FAMILIES -> programs.families(weir, python);
        case REAL -> programs.real(weir, python);
        case MATCHING -> allocations.besidePdlp();
        case SERIES -> OverTime.run(weir, day, divisor);
        case GROWTH -> allocations.growth();
        case ALLOCATION -> allocations.onExecutors(10_000, 7168, 400_000, 4_000_000);
        case ROWS -> allocations.onExecutors(1_320_000, 7168, 1_200_000);
        case PYTHON -> FromPython.run(python, weir, divisor);

        case LARGEST -> allocations.onExecutors(10_000, 9216, 20_000_000);
      }
    }
    return 0;
  }

  /** Returns the networks chosen, or else a section's usual ones; none without their folder. */
  private List<Case> repetita(String... usual) {
    Path folder = repetita;
    List<String> names = networks.isEmpty() ? List.of(usual) : networks;
    return folder == null
        ? List.of()
        : names.stream().map(name -> Case.repetita(folder, name)).toList();
  }

  private List<Case> orGenerated(List<Case> cases, Launcher weir)
      throws IOException, InterruptedException {
    return cases.isEmpty() ? List.of(generated(weir)) : cases;
  }

  private Case generated(Launcher weir) throws IOException, InterruptedException {
    return weir.network(200, 20_000 / divisor);
  }
}
