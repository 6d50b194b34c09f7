package dev.weir.cli;

import static dev.weir.cli.Run.weir;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** {@code route --series} and {@code replay}: their files, their pages and their checks. */
class SeriesCommandsTest {
  @TempDir Path home;

  /** The least mean peak has all of s to t by p: 0.8, 0.4 and 0.4. */
  @BeforeEach
  void writeInputs() throws IOException {
    write(
        "links.csv",
        "link,from,to,capacity,weight;sp,s,p,100,1;pt,p,t,10,2;sq,s,q,100,1;qt,q,t,10,1");
    write(
        "day.csv",
        "time,from,to,volume;<one>,s,t,4;<one>,p,t,4;two,s,t,4;two,q,t,4;three,s,t,4;three,q,t,4");
  }

  private void write(String name, String lines) throws IOException {
    Files.writeString(home.resolve(name), lines.replace(';', '\n') + "\n");
  }

  private String read(String name) throws IOException {
    return Files.readString(home.resolve(name));
  }

  private Run route(String options) {
    return weir(
        "route --network",
        home.resolve("links.csv"),
        "--demands",
        home.resolve("day.csv"),
        "--out",
        home.resolve("routed"),
        options);
  }

  private Run routeSeries() {
    return route("--series --objective utilization --max-paths 1");
  }

  private Run replay(String options) {
    return weir(
        "replay",
        home.resolve("routed"),
        "--demands",
        home.resolve("day.csv"),
        "--out",
        home.resolve("replayed"),
        options);
  }

  @Test
  void aSeriesHasItsTablesItsFiguresAndItsPage() throws IOException {
    Run run = routeSeries();

    assertThat(run.out())
        .contains("53.33% (over 3 periods; shortest paths give 66.67%)", "80% (pt at <one>");
    assertThat(read("routed/periods.csv"))
        .startsWith(
            "time,peak_utilization,busiest_link,baseline_peak_utilization\n<one>,0.8,pt,0.4\n");
    assertThat(read("routed/prices.csv")).startsWith("time,link,price\n");
    assertThat(read("routed/loads.csv"))
        .startsWith("link,from,to,capacity,load,utilization,price,peak_utilization\n");
    assertThat(read("routed/report.html"))
        .contains(
            "The peak over time",
            "The worst periods",
            "The links that make the peaks",
            "ECMP load",
            "&lt;one&gt;")
        .doesNotContain("<one>");
  }

  @Test
  void aReplayNamesScenariosOnlyWhereThereAreFailures() throws IOException {
    routeSeries();

    assertThat(replay("--threads 2").out())
        .contains("1.333 (mean of each period's peak over its own optimum; 2.000 at worst)");
    assertThat(read("replayed/periods.csv")).doesNotContain("scenario");
    assertThat(read("replayed/report.html")).contains("own optimum");
    assertThat(replay("--fail links").code()).isZero();
    assertThat(read("replayed/periods.csv").lines())
        .hasSize(1 + 3 * 5)
        .first()
        .asString()
        .endsWith(",scenario");
  }

  @Test
  void aReplayReadsTheNetworkAsItsResultDid() throws IOException {
    write("links.csv", "link,from,to;ps,p,s;tp,t,p;qs,q,s;tq,t,q");
    route("--series --objective utilization --duplex --default-capacity 10 --down qs");

    assertThat(replay("--quiet").err()).isEmpty();
    assertThat(read("replayed/periods.csv")).contains("<one>,0.8,");
    assertThat(weir("verify", home.resolve("replayed")).code()).isZero();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--over worst --headroom 0.2",
        "--down pt",
        "--split-units 3",
        "--policies 1",
        "--max-iterations 1",
        "--raw"
      })
  void verifyAcceptsATrueSeriesAndItsReplay(String options) {
    route("--series --objective utilization " + options);
    replay("--fail nodes");

    assertThat(weir("verify", home.resolve("routed")).out()).startsWith("The result holds.");
    assertThat(weir("verify", home.resolve("replayed")).out()).startsWith("The result holds.");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "routed/periods.csv; <one>,0.8; <one>,0.7; peak of the period",
        "routed/periods.csv; 0.8,pt; 0.8,qt; the busiest link is not",
        "routed/periods.csv; pt,0.4; pt,0.9; baseline",
        "routed/periods.csv; \\nthree.*; ''; times in order",
        "routed/flows.csv; sp\\|pt; sq|pt; is not a route",
        "routed/flows.csv; sp\\|pt,4.*; sq|qt,4,1,2; is written as",
        "routed/flows.csv; \\n.*sp\\|pt.*; ''; add up to 0",
        "routed/prices.csv; \\ntwo.*; ''; the prices prove",
        "routed/prices.csv; ,pt,; ,pt,-; cannot have a price",
        "routed/prices.csv; ,pt,; ,pt,1; the prices prove",
        "routed/loads.csv; ,0.8\\n; ',0.5\n'; peak of the link",
        "routed/summary.json; \"over\": ?\"mean\"|\"series\"; '\"over\":\"worst\",\"series\"'; objective of 0.8",
        "replayed/periods.csv; <one>,0.8; <one>,0.7; peak of the period",
        "replayed/periods.csv; pt,0.4,[^,]*; pt,0.4,0.8; the prices prove only",
        "replayed/periods.csv; pt,0.4,[^,]*; pt,0.4,0.3; the prices prove a bound",
        "replayed/prices.csv; \\ntwo.*; ''; the prices prove a bound"
      })
  void verifyRejectsAForgery(String file, String pattern, String forged, String words)
      throws IOException {
    routeSeries();
    replay("--quiet");
    Files.writeString(home.resolve(file), read(file).replaceAll(pattern, forged));

    Run run = weir("verify", home.resolve(file).getParent());

    assertThat(run.code()).isEqualTo(1);
    assertThat(run.out() + run.err()).contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "--series, not under fair",
    "--objective utilization --over worst, only with --series",
    "--series --objective utilization --method paper, the paper method"
  })
  void whatASeriesCannotDoIsRefusedByName(String options, String words) {
    Run run = route(options);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(words);
  }

  @Test
  void trafficIsNotCalledCarriedIfOnePeriodOverloads() throws IOException {
    write("day.csv", "time,from,to,volume;one,p,t,12;two,p,t,2");

    assertThat(routeSeries().out()).contains("routed     100%").doesNotContain("carried");
  }

  @Test
  void aReplayCountsOnlyTheCutOffsThatAFailureCauses() throws IOException {
    write("day.csv", "time,from,to,volume;one,s,t,4;one,p,t,8;one,t,s,1");
    routeSeries();

    assertThat(replay("--fail links").out()).contains("cut-offs   1 (of 4 scenarios");
    assertThat(read("replayed/report.html")).contains("over its capacity in 2 of 4 failure");
  }

  @Test
  void aReplayKeepsTheResultsLinksDownBesideItsOwn() throws IOException {
    route("--series --objective utilization --down sp");

    assertThat(replay("--down sq").err()).contains("Some traffic cannot arrive");
    assertThat(weir("verify", home.resolve("replayed")).code()).isZero();
  }

  @Test
  void aSeriesThatStopsWithNoBoundYetIsVerified() throws IOException {
    write("day.csv", "time,from,to,volume;one,s,t,4;two,s,t,2");

    assertThat(route("--series --objective utilization --max-iterations 1").code()).isEqualTo(3);
    assertThat(weir("verify", home.resolve("routed")).code()).isZero();
  }

  @Test
  void aReplayNeverReplacesItsResultAndTakesOnlyARouting() {
    routeSeries();
    replay("--quiet");
    Path day = home.resolve("day.csv");

    Run over =
        weir("replay", home.resolve("routed"), "--demands", day, "--out", home.resolve("routed/"));
    Run again =
        weir("replay", home.resolve("replayed"), "--demands", day, "--out", home.resolve("third"));

    assertThat(over.err()).contains("it is the result to replay");
    assertThat(again.err()).contains("holds no routing");
    assertThat(home.resolve("routed/flows.csv")).exists();
  }
}
