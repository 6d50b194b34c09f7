package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Status;
import dev.weir.cli.process.ExitCode;
import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Kills real processes in the middle of a run, which then ends with the same bits all the same. */
class ClusterFaultsIT {
  private static final Path WEIR = Path.of("jobs/weir").toAbsolutePath();
  private static final String CLUSTER = "--master local-cluster[2,1,1024]";

  @TempDir Path folder;

  private Object[] route(String options) {
    Path backbone = Path.of("sample-data/backbone").toAbsolutePath();
    return new Object[] {
      WEIR,
      "route --network",
      backbone.resolve("links.csv"),
      "--demands",
      backbone.resolve("demands.csv"),
      "--partitions 4 --tolerance 0 " + options
    };
  }

  private List<String> flows(String result) throws IOException {
    try (Stream<Path> files = Files.walk(folder.resolve(result).resolve("flows.csv"))) {
      List<String> lines = new ArrayList<>();
      for (Path file :
          files
              .filter(Files::isRegularFile)
              .filter(path -> !path.getFileName().toString().startsWith("."))
              .toList()) {
        lines.addAll(Files.readAllLines(file));
      }
      return lines.stream().distinct().sorted().toList();
    }
  }

  private void assertSameAsUndisturbed(Run run, int iterations) throws Exception {
    assertThat(run.code()).as(run.err()).isEqualTo(ExitCode.of(Status.ITERATION_LIMIT));
    Run.script(folder, route("--out calm --max-iterations " + iterations));
    assertThat(flows("out")).hasSizeGreaterThan(100).isEqualTo(flows("calm"));
  }

  private interface Condition {
    boolean holds() throws IOException;
  }

  private static void await(Run.Started run, Condition condition) throws Exception {
    while (!condition.holds()) {
      assertThat(run.process().isAlive())
          .as("the run is still going: " + Files.readString(run.err()))
          .isTrue();
      Thread.sleep(20);
    }
  }

  private static long lastIteration(Run.Started run) throws IOException {
    return Files.readAllLines(run.err()).stream()
        .filter(line -> line.matches("iteration \\d+ .*"))
        .mapToLong(line -> Long.parseLong(line.split(" ")[1]))
        .max()
        .orElse(0);
  }

  @ParameterizedTest
  @ValueSource(ints = {10, 600})
  void aKilledExecutorChangesNothingBeforeOrAfterASnapshot(int killedAt) throws Exception {
    int iterations = killedAt + 500;
    Run.Started run =
        Run.start(folder, Map.of(), route(CLUSTER + " --out out --max-iterations " + iterations));
    await(run, () -> lastIteration(run) >= killedAt);

    List<ProcessHandle> executors = run.process().children().toList();
    assertThat(executors).hasSize(2);
    assertThat(executors.get(0).destroyForcibly()).isTrue();

    assertSameAsUndisturbed(run.finish(), iterations);
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void theSameCommandResumesAfterTheDriverIsKilled(boolean onCluster) throws Exception {
    int iterations = onCluster ? 400 : 100_000;
    Object[] command =
        route(
            "--out out --checkpoint-dir saved --max-iterations "
                + iterations
                + " --checkpoint-every "
                + iterations / 10
                + (onCluster ? " " + CLUSTER : ""));
    Run.Started first = Run.start(folder, Map.of(), command);
    await(
        first,
        () -> {
          String[] saved = folder.resolve("saved").toFile().list();
          return saved != null && saved.length >= 2;
        });
    List<ProcessHandle> executors = first.process().descendants().toList();
    first.process().destroyForcibly().waitFor();
    executors.forEach(ProcessHandle::destroyForcibly);
    assertThat(folder.resolve("out")).doesNotExist();

    Run second = Run.script(folder, command);

    assertSameAsUndisturbed(second, iterations);
    assertThat(
            Summary.read(new LocalStorage(), folder.resolve("out").toString())
                .number("resumed_from"))
        .isBetween(1.0, iterations - 1.0);
  }
}
