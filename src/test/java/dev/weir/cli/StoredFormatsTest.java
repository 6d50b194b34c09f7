package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Opens result folders and checkpoints as releases stored them, with solver states 1 to 3. Users
 * hold such files, so these must never be written anew. The optima are the paper's; the triangle's
 * is the volume that leaves its node a, 4.5, over the capacity that does, 4. In the fan, 10 units
 * can leave n0, for volumes of 12 and 8. The small programs' optima follow from their KKT
 * conditions: blocks has 4/7 − 4.68 − ln 0.75, curved-rows −5 − ln 2, products (2.5, −0.5), and
 * linear.mps (2, 6). The fan is fair at 5 and 5, halves that with half as headroom, and has 6 units
 * without l04; a quarter of its volumes crosses 7 links. A series on it peaks at each period's
 * volume over 10, and with classes gold takes 6 of those. To survive a failure, the three thinnest
 * links from n0 have to carry all: 20 needs four of 20/3, or a module of 5 on each, and 9 needs 3
 * more. The production plan is that of docs/allocation.md.
 */
class StoredFormatsTest {
  private static final String RUNS = "/stored-1/runs.csv";
  private static final String RESULTS = "/stored-1/results.csv";
  private static final String CHECKPOINTS = "/stored-1/checkpoints.csv";
  private static final Path STORED = Path.of("src/test/resources");
  private static final String INPUT = STORED + "/stored-1/input";

  private static final String GENERATED =
      "--network INPUT/generated/links.csv --demands INPUT/generated/demands.csv";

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
    assertResumes(copy("stored-2/checkpoints", name), optimum, error, command, iteration);
  }

  @ParameterizedTest
  @CsvFileSource(resources = "/stored-3/checkpoints.csv", numLinesToSkip = 1)
  void aCheckpointOfSolverState3Resumes(
      String name, double optimum, double error, String command, long iteration)
      throws IOException {
    assertResumes(copy("stored-3/checkpoints", name), optimum, error, command, iteration);
  }

  private void assertResumes(
      Path checkpoints, double optimum, double error, String command, long iteration) {
    Summary resumed = solve(command, "--checkpoint-dir", checkpoints);

    assertThat(resumed.number("resumed_from")).isEqualTo((double) iteration);
    assertThat(resumed.number("objective")).isCloseTo(optimum, within(error));
  }

  static Stream<Path> resultsOfState3() throws IOException {
    return Files.list(STORED.resolve("stored-3/results"));
  }

  @ParameterizedTest
  @MethodSource("resultsOfState3")
  void aResultOfEachLaterKindHolds(Path result) {
    Run verify = Run.weir("verify", result);

    assertThat(verify.code()).as(verify.err()).isZero();
  }

  /** Every tenth item is fixed at 0, so the best 90 are the other ones of the last hundred. */
  @Test
  void aCheckpointOfAPresolvedProgramWithIdleVariablesResumes() throws IOException {
    StringBuilder variables = new StringBuilder("variable,lower,upper\n");
    StringBuilder terms = new StringBuilder("row,variable,coefficient\n");
    for (int j = 1; j <= 6000; j++) {
      variables.append("x" + j + (j % 10 == 0 ? ",0,0\n" : ",0,1\n"));
      terms.append("objective,x" + j + "," + -j + "\nsack,x" + j + ",1\n");
    }
    Path program = write(variables, "constraint,lower,upper\nsack,,90\n", terms);

    Summary resumed =
        solve("solve " + program, "--checkpoint-dir", copy("stored-3/checkpoints", "presolved"));

    assertThat(resumed.number("resumed_from")).isEqualTo(25);
    assertThat(resumed.number("objective")).isCloseTo(-90 * 5950, within(2e-4 * 90 * 5950));
  }

  private Path write(CharSequence variables, CharSequence constraints, CharSequence terms)
      throws IOException {
    Path program = Files.createDirectory(folder.resolve("program"));
    Files.writeString(program.resolve("variables.csv"), variables);
    Files.writeString(program.resolve("constraints.csv"), constraints);
    Files.writeString(program.resolve("terms.csv"), terms);
    return program;
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "scenarios/l04"})
  void aStoredFailureStudyHolds(String part) throws IOException {
    Run verify = Run.weir("verify", copy("stored-2/results", "study").resolve(part));

    assertThat(verify.code()).as(verify.err()).isZero();
  }

  /** Both were saved after 20 iterations, at gaps of 0.87 and 0.18. */
  @ParameterizedTest
  @ValueSource(strings = {"utilization", "fair"})
  void aCheckpointThatWasFarFromSolvedEndsAboutAsSoonAsAColdRun(String objective)
      throws IOException {
    String command = "route " + GENERATED + " --demand-scale 3 --objective " + objective;
    Summary cold = solve(command, "--checkpoint-dir", folder.resolve("none"));
    Summary resumed =
        solve(command, "--checkpoint-dir", copy("stored-1/checkpoints", "far-" + objective));

    assertThat(resumed.number("resumed_from")).isEqualTo(20);
    assertThat(resumed.number("iterations")).isLessThan(2 * cold.number("iterations"));
    assertThat(Run.weir("verify", folder.resolve("out")).code()).isZero();
  }

  /**
   * Each of 200 users takes one of 50 items, an item serves four, and user u pays u · i for item i.
   * By the rearrangement inequality, the first users take the last items. The users' rows were
   * found as blocks, and three variables in four were idle.
   */
  @Test
  void aCheckpointWithFoundBlocksAndIdleVariablesResumes() throws IOException {
    StringBuilder variables = new StringBuilder("variable,lower,upper\n");
    StringBuilder constraints = new StringBuilder("constraint,lower,upper\n");
    StringBuilder terms = new StringBuilder("row,variable,coefficient\n");
    double optimum = 0;

    for (int u = 0; u < 200; u++) {
      constraints.append("user" + u + ",1,1\n");
      optimum += (u + 1) * (50 - u / 4);
      for (int i = 0; i < 50; i++) {
        String x = "x" + u + "_" + i;
        variables.append(x + ",0,1\n");
        terms.append("objective," + x + "," + (u + 1) * (i + 1) + "\n");
        terms.append("user" + u + "," + x + ",1\nitem" + i + "," + x + ",1\n");
      }
    }
    IntStream.range(0, 50).forEach(i -> constraints.append("item" + i + ",0,4\n"));
    Path program = write(variables, constraints, terms);

    Summary resumed =
        solve("solve " + program, "--checkpoint-dir", copy("stored-2/checkpoints", "found-blocks"));

    assertThat(resumed.number("resumed_from")).isEqualTo(75);
    assertThat(resumed.number("objective")).isCloseTo(optimum, within(1e-4 * optimum));
  }

  @Test
  void aStoredStudyGoesOnFromItsFinishedScenarios() throws IOException {
    String command = "failures " + GENERATED + " --objective utilization --keep 0";
    Summary resumed = solve(command, "--checkpoint-dir", copy("stored-2/checkpoints", "study"));
    Run verify = Run.weir("verify", folder.resolve("out"));

    assertThat(resumed.number("resumed_from")).isEqualTo(15);
    assertThat(verify.code()).as(verify.err()).isZero();
  }

  private Summary solve(String command, String option, Path stored) {
    Path out = folder.resolve("out");
    Run run =
        Run.weir(
            command.replace("INPUT", INPUT).replace("STORED", STORED + "/stored-3"),
            "--partitions 2",
            option,
            stored,
            "--out",
            out);
    assertThat(run.code()).as(run.err()).isZero();
    return Summary.read(new LocalStorage(), out.toString());
  }
}
