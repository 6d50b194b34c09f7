package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens result folders and checkpoints as releases stored them, with solver states 1 and 2. Users
 * hold such files, so these must never be written anew. The optima are the paper's; the triangle's
 * is the volume that leaves its node a, 4.5, over the capacity that does, 4. In the fan, 10 units
 * can leave n0, for volumes of 12 and 8. The small programs' optima follow from their KKT
 * conditions: blocks has 4/7 − 4.68 − ln 0.75, curved-rows −5 − ln 2, products (2.5, −0.5), and
 * linear.mps (2, 6). The fan is fair at 5 and 5, halves that with half as headroom, and has 6 units
 * without l04; a quarter of its volumes crosses 7 links.
 */
class StoredFormatsTest {
  private static final String RUNS = "/stored-1/runs.csv";
  private static final String RESULTS = "/stored-1/results.csv";
  private static final String CHECKPOINTS = "/stored-1/checkpoints.csv";
  private static final Path STORED = Path.of("src/test/resources");
  private static final String INPUT = STORED + "/stored-1/input";

  @TempDir Path folder;

  /** Returns a copy, since a run may change it. */
  private Path copy(String kind, String name) throws IOException {
    Path stored = STORED.resolve(kind).resolve(name);
    try (Stream<Path> files = Files.walk(stored)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(STORED.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
        if (copy.endsWith("summary.json")) {
          Files.writeString(copy, Files.readString(copy).replace("INPUT", INPUT));
        }
      }
    }
    return folder.resolve(kind).resolve(name);
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = {RUNS, RESULTS},
      numLinesToSkip = 1)
  void aStoredResultHoldsAndStartsANewRun(String name, double optimum, double error, String command)
      throws IOException {
    Path result = copy("stored-1/results", name);

    Run verify = Run.weir("verify", result);
    Summary warm = solve(command, "--warm-start", result);

    assertThat(verify.code()).as(verify.err()).isZero();
    assertThat(warm.number("objective")).isCloseTo(optimum, within(error));
  }

  @ParameterizedTest
  @CsvFileSource(
      resources = {RUNS, CHECKPOINTS},
      numLinesToSkip = 1)
  void aStoredCheckpointResumes(String name, double optimum, double error, String command)
      throws IOException {
    Summary resumed = solve(command, "--checkpoint-dir", copy("stored-1/checkpoints", name));

    assertThat(resumed.number("resumed_from")).isEqualTo(15);
    assertThat(resumed.number("objective")).isCloseTo(optimum, within(error));
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/stored-2/checkpoints.csv", numLinesToSkip = 1)
  void aCheckpointOfSolverState2Resumes(
      String name, double optimum, double error, String command, long iteration)
      throws IOException {
    Summary resumed = solve(command, "--checkpoint-dir", copy("stored-2/checkpoints", name));

    assertThat(resumed.number("resumed_from")).isEqualTo((double) iteration);
    assertThat(resumed.number("objective")).isCloseTo(optimum, within(error));
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "scenarios/l04"})
  void aStoredFailureStudyHolds(String part) throws IOException {
    Run verify = Run.weir("verify", copy("stored-2/results", "study").resolve(part));

    assertThat(verify.code()).as(verify.err()).isZero();
  }

  private Summary solve(String command, String option, Path stored) {
    Path out = folder.resolve("out");
    Run run =
        Run.weir(command.replace("INPUT", INPUT), "--partitions 2", option, stored, "--out", out);
    assertThat(run.code()).as(run.err()).isZero();
    return Summary.read(new LocalStorage(), out.toString());
  }
}
