package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvFileSource;

/**
 * Opens result folders and checkpoints as format 1 stored them. Users hold such files, so these
 * must never be written anew. The optima are the paper's; the triangle's is the volume that leaves
 * its node a, 4.5, over the capacity that does, 4.
 */
class StoredFormatsTest {
  private static final String RUNS = "/stored-1/runs.csv";
  private static final Path STORED = Path.of("src/test/resources/stored-1");
  private static final String INPUT = STORED + "/input";

  @TempDir Path folder;

  @BeforeEach
  void copyWhatRunsMayChange() throws IOException {
    try (Stream<Path> files = Files.walk(STORED)) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        Path copy = folder.resolve(STORED.relativize(file));
        Files.createDirectories(copy.getParent());
        Files.copy(file, copy);
        if (copy.endsWith("summary.json")) {
          Files.writeString(copy, Files.readString(copy).replace("INPUT", INPUT));
        }
      }
    }
  }

  @ParameterizedTest
  @CsvFileSource(resources = RUNS, numLinesToSkip = 1)
  void aStoredResultHoldsAndStartsANewRun(
      String name, double optimum, double error, String command) {
    Path result = folder.resolve("results").resolve(name);

    Run verify = Run.weir("verify", result);
    Summary warm = solve(command, "--warm-start", result);

    assertThat(verify.code()).as(verify.err()).isZero();
    assertThat(warm.number("objective")).isCloseTo(optimum, within(error));
  }

  @ParameterizedTest
  @CsvFileSource(resources = RUNS, numLinesToSkip = 1)
  void aStoredCheckpointResumes(String name, double optimum, double error, String command) {
    Summary resumed =
        solve(command, "--checkpoint-dir", folder.resolve("checkpoints").resolve(name));

    assertThat(resumed.number("resumed_from")).isEqualTo(15);
    assertThat(resumed.number("objective")).isCloseTo(optimum, within(error));
  }

  private Summary solve(String command, String option, Path stored) {
    Path out = folder.resolve("out");
    Run run =
        Run.weir(command.replace("INPUT", INPUT), "--partitions 2", option, stored, "--out", out);
    assertThat(run.code()).as(run.err()).isZero();
    return Summary.read(new LocalStorage(), out.toString());
  }
}
