package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/**
 * {@code route --policies}, on 4 units from a to c: directly, or by a node with an awkward name.
 */
class PoliciesCommandTest {
  @TempDir Path home;

  private Run route(String demands, String options) throws IOException {
    Path links =
        Files.writeString(
            home.resolve("links.csv"),
            "link,from,to,capacity\nac,a,c,2\nab,a,=<b>,6\nbc,=<b>,c,6\n");
    Path traffic = Files.writeString(home.resolve("demands.csv"), demands.replace(';', '\n'));
    return Run.weir("route --network", links, "--demands", traffic, "--out", out(), options);
  }

  private Path out() {
    return home.resolve("out");
  }

  @Test
  void theTerminalTheTableAndTheReportShowThePoliciesAndVerifyAcceptsThem() throws IOException {
    Run run =
        route("from,to,volume;a,c,4", "--objective utilization --policies auto --headroom 0.2");

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out())
        .contains(
            "policies   1 (",
            "peak       50% (the optimum is at least 50%, and the IGP alone gives 200%)");
    assertThat(out().resolve("flows.csv")).doesNotExist();
    assertThat(Files.readAllLines(out().resolve("policies.csv")))
        .containsExactly(
            "demand,from,to,share,segments", "a->c,a,c,0.25,c", "a->c,a,c,0.75,'=<b>|c");
    assertThat(Files.readString(out().resolve("report.html")))
        .contains("Peak against the number of policies", "Show the policy of", "=&lt;b&gt; → c")
        .doesNotContain("=<b>");
    assertThat(Run.weir("verify", out()).out()).contains("The result holds");
  }

  @Test
  void aSeriesGetsOneSetOfPoliciesWhichAWarmStartKeeps() throws IOException {
    String series = "time,from,to,volume;1,a,c,4;2,a,c,8";
    String options = "--series --objective utilization --policies 1";
    assertThat(route(series, options).out()).contains("peak       75% (mean over the periods");

    assertThat(route(series, options + " --warm-start " + out()).code()).isZero();

    assertThat(Summary.read(new LocalStorage(), out().toString()).number("moved_traffic")).isZero();
    assertThat(Run.weir("verify", out()).out()).contains("The result holds");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "--policies auto; use utilization",
        "--objective utilization --policies some; a whole number of demands, or auto",
        "--objective utilization --policies 1 --within 5; as in 0.02",
        "--objective utilization --policies 1 --max-segments 0; from 1 to 16",
        "--objective utilization --policies 1 -k 2; neither k nor raw",
        "--objective utilization --within 0.1; only with --policies",
        "--max-stretch 0.3; at least 1"
      })
  void badOptionsAreRefusedWithTheReason(String options, String reason) throws IOException {
    Run run = route("from,to,volume;a,c,4", options);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(reason);
    assertThat(out()).doesNotExist();
  }
}
