package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.TestSpark;
import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class CommandsTest {
  private static final String PAPER =
      "route --network sample-data/paper-network/links.csv"
          + " --demands sample-data/paper-network/demands.csv"
          + " --paths sample-data/paper-network/paths.csv";

  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Summary summary() {
    return Summary.read(new LocalStorage(), out().toString());
  }

  @Test
  void thePapersNetworkIsRoutedToItsPublishedOptimum() {
    Run run = Run.weir(PAPER, "--tolerance 1e-7 --out", out());
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).contains("optimal", "1.6568", "over the given paths only", "report.html");
    assertThat(summary().number("objective")).isCloseTo(1.65687, within(1e-5));
    assertThat(Run.weir("verify", out()).code()).isZero();
  }

  @Test
  void thePapersPowerProgramIsSolvedToItsPublishedOptimum() {
    Run run = Run.weir("solve sample-data/paper-power --tolerance 1e-7 --out", out());
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(summary().number("objective")).isCloseTo(0.521318, within(1e-5));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "solve sample-data/allocation",
        "solve sample-data/paper-quadratic",
        "route --config conf/backbone.conf",
        "route --config conf/backbone.conf -k 3 --demand-scale 2 --power --power-cost 0.1 --max-power 3",
        "route --config conf/backbone.conf --demands all-pairs --objective throughput"
      })
  void verifyAcceptsTheResultOfEachSample(String command) {
    Run run = Run.weir(command, "--quiet --out", out());
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out()).isEmpty();
    Run verify = Run.weir("verify", out());
    assertThat(verify.code()).as(verify.err()).isZero();
  }

  @Test
  void theBackboneCannotCarryAllItsTraffic() {
    Run.weir("route --config conf/backbone.conf --objective utilization --out", out());
    assertThat(summary().number("bound")).isGreaterThan(1);
  }

  /** The larger has over a thousand full links, so that its splits are merged in several rounds. */
  @ParameterizedTest
  @CsvSource({"--nodes 40 --demands 300 -k 3, 1e-4", "--nodes 1000 --demands 40000, 1e-3"})
  void aGeneratedNetworkIsRoutedWithFewSplits(String size, String tolerance) throws IOException {
    Path net = folder.resolve("net");
    assertThat(Run.weir("generate network", size, "--out", net).code()).isZero();
    Run run =
        Run.weir(
            "route --tolerance",
            tolerance,
            "--network",
            net.resolve("links.csv"),
            "--demands",
            net.resolve("demands.csv"),
            "--paths",
            net.resolve("paths.csv"),
            "--nodes",
            net.resolve("nodes.csv"),
            "--out",
            out());
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.err()).doesNotContain("warning");
    assertThat(summary().number("split_demands"))
        .isLessThan(Files.readAllLines(net.resolve("links.csv")).size());
    assertThat(Run.weir("verify", out()).code()).isZero();
  }

  @Test
  void aRunThatStopsAtItsLimitWritesItsAnswerAndExits3() {
    assertThat(Run.weir(PAPER, "--tolerance 0 --max-iterations 5 --out", out()).code())
        .isEqualTo(3);
    assertThat(summary().text("status")).isEqualTo("iteration_limit");
    assertThat(Run.weir(PAPER, "--warm-start", out(), "--out", out()).code()).isZero();
  }

  @Test
  void anInfeasibleProgramExits4() throws IOException {
    Files.writeString(folder.resolve("variables.csv"), "variable,lower,upper\nx,0,1\ny,0,1\n");
    Files.writeString(folder.resolve("constraints.csv"), "constraint,lower\nc,3\n");
    Files.writeString(
        folder.resolve("terms.csv"), "row,variable,coefficient\nc,x,1\nc,y,1\nobjective,x,1\n");
    Run run = Run.weir("solve", folder, "--out", out());
    assertThat(run.code()).as(run.err()).isEqualTo(4);
    assertThat(run.out())
        .containsSubsequence("infeasible", "1 row", "c  >= 3", "x  <= 1", "y  <= 1");
  }

  @Test
  void verifyExits1WhenAnInputHasChanged() throws IOException {
    Path links =
        Files.copy(Path.of("sample-data/paper-network/links.csv"), folder.resolve("links.csv"));
    Run.weir(PAPER, "--network", links, "--out", out());
    Files.writeString(links, Files.readString(links).replace("l9,1,", "l9,0.1,"));
    Run verify = Run.weir("verify", out());
    assertThat(verify.code()).isEqualTo(1);
    assertThat(verify.err()).contains("links.csv", "changed");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "-k 2; --paths",
        "--alpha 3; --method paper",
        "--step 3; --method subgradient",
        "--objective throughput --fairness 2; --objective fair",
        "--objective utilization --power; --power",
        "--objective fast; fast",
        "--max-power 2; --power",
        "--checkpoint-every 5; --checkpoint-dir",
        "--tolerance -1; --tolerance",
        "--tolerance NaN; --tolerance",
        "--time-limit NaN; --time-limit",
        "--demand-scale -2; --demand-scale",
        "--threads 0; --threads",
        "--partitions many; many",
        "--tolerence 0.1; did you mean --tolerance",
        "--master here; no Spark master",
        "--conf memory=1g; no Spark setting",
        "--warm-start=; is empty",
        "--nodes absent.csv; absent.csv",
        "--config absent.conf; absent.conf"
      })
  void badUsageExits2WithOneLineAndNoOutput(String options, String expected) {
    Run run = Run.weir(PAPER, options, "--out", out());
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(expected).hasLineCount(1);
    assertThat(run.out()).isEmpty();
    assertThat(folder).isEmptyDirectory();
  }

  @Test
  void checkpointsMayNotLieInTheResultFolder() {
    Run run = Run.weir(PAPER, "--checkpoint-dir", out().resolve("saved"), "--out", out());
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("within --out");
  }

  @Test
  void theCommandLineWinsOverAJobFileWhosePathsStartAtItsFolder() throws IOException {
    Path program = Path.of("sample-data/paper-quadratic").toAbsolutePath();
    Path job =
        Files.writeString(
            folder.resolve("job.conf"),
            "\uFEFF# saved on Windows\r\nprogram = \""
                + program
                + "\"\r\nout=out\r\n--tolerance 0\r\nquiet\r\nmax-iterations = 9\r\n");
    Run run = Run.weir("solve --max-iterations 7 --config", job);
    assertThat(run.code()).as(run.err()).isEqualTo(3);
    assertThat(run.out()).isEmpty();
    assertThat(summary().number("iterations")).isEqualTo(7);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "tolerence = 1",
        "tolerance = tight",
        "tolerance = 2",
        "tolerance =",
        "= 1",
        "alpha = 1"
      })
  void aFaultInAJobFileIsNamedByItsLine(String line) throws IOException {
    Path job = Files.writeString(folder.resolve("job.conf"), "# a job\n\n" + line + "\n");
    Run run = Run.weir(PAPER, "--config", job, "--out", out());
    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains("job.conf, line 3").hasLineCount(1);
  }

  @Test
  void helpIsNoErrorButAMissingCommandIs() {
    assertThat(Run.weir("help generate network").out()).contains("--nodes");
    assertThat(Run.weir("route --help").code()).isZero();
    assertThat(Run.weir("version").out()).startsWith("weir ");
    assertThat(Run.weir().code()).isEqualTo(2);
    assertThat(Run.weir("rout").err()).contains("route");
  }

  @Test
  void aSessionThatWasRunningAlreadyIsUsedAndLeftRunning() {
    SparkSession session = TestSpark.session();
    Run run = Run.weir(PAPER, "--engine spark --tolerance 1e-2 --out", out());
    assertThat(run.code()).as(run.err()).isZero();
    assertThat(summary().text("engine")).isEqualTo("spark");
    assertThat(session.sparkContext().isStopped()).isFalse();
  }
}
