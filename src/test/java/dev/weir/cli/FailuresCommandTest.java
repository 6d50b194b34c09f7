package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.TestSpark;
import dev.weir.io.LocalStorage;
import dev.weir.io.read.ResultReader;
import dev.weir.io.write.Answers;
import dev.weir.io.write.Summary;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A triangle with a spur: a sends 4 to c, directly (6) or by b (2), and c sends 1 to d. */
class FailuresCommandTest {
  @TempDir Path folder;

  private Path out() {
    return folder.resolve("out");
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
  }

  private Run weir(String command, Object... more) throws IOException {
    Path links =
        file("links.csv", "link,from,to,capacity;ac,a,c,6;ca,c,a,6;ab,a,b,2;bc,b,c,2;cd,c,d,10");
    Path demands = file("demands.csv", "from,to,volume;a,c,4;c,d,1");
    Stream<Object> files = Stream.of("--network", links, "--demands", demands, "--out", out());
    return Run.weir(
        Stream.of(Stream.of(command), Stream.of(more), files).flatMap(words -> words).toArray());
  }

  private List<ScenarioResult> verifiedRows() {
    Run verify = Run.weir("verify", out());
    assertThat(verify.code()).as(verify.err()).isZero();
    return ResultReader.scenarios(Answers.local(), out().toString());
  }

  @Test
  void aVolumeThatThePathsLeftCannotTakeIsCutOff() throws IOException {
    Path paths = file("paths.csv", "demand,links,max_rate;a->c,ac,;a->c,ab|bc,1");

    Run run = weir("failures --objective utilization --keep all --paths", paths);

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(verifiedRows().get(0))
        .extracting(ScenarioResult::scenario, ScenarioResult::cutOffVolume)
        .containsExactly("ac", 5.0);
    // The intact network's one demand with no path is no news of this scenario.
    assertThat(out().resolve("scenarios/ac/summary.json"))
        .content()
        .contains("2 demands have no route")
        .doesNotContain("1 demand has");
  }

  @Test
  void theWorstComeFirstOnTheTerminalInTheTableAndInTheReport() throws IOException {
    Run run = weir("failures --objective utilization");

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out())
        .containsSubsequence(
            "cut-offs   1 of 4",
            "overloads  1 of 4",
            "no failure",
            "cuts traffic off",
            "overloads whatever the routing",
            "worse, but it fits");
    List<ScenarioResult> rows = verifiedRows();
    assertThat(rows)
        .extracting(ScenarioResult::scenario)
        .startsWith("cd", "ac")
        .endsWith("no failure");
    assertThat(rows.get(0).cutOffVolume()).isEqualTo(1);
    assertThat(rows.get(1).links()).containsExactly("ac", "ca");
    assertThat(rows.get(1).objective()).isCloseTo(2, within(1e-3));
    assertThat(out().resolve("scenarios").toFile().list()).hasSize(3).contains("cd", "ac");
    assertThat(out().resolve("report.html"))
        .content()
        .contains("href='scenarios/cd/report.html'", "The links to enlarge");
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "fair",
        "throughput --headroom 0.5",
        "utilization --split-units 2",
        "cost",
        "delay -k 2"
      })
  void eachNodesScenarioIsWhatRouteGivesWithThatNodeDown(String objective) throws IOException {
    Run study = weir("failures --fail nodes --keep all --objective " + objective);
    assertThat(study.code()).as(study.err()).isZero();

    for (ScenarioResult row : verifiedRows()) {
      String down = row.links().isEmpty() ? "" : " --down " + row.scenario();
      assertThat(weir("route --objective " + objective + down).code()).isZero();
      Summary summary = Summary.read(new LocalStorage(), out().toString());
      assertThat(row.objective()).isCloseTo(summary.number("objective"), within(1e-3));
      assertThat((double) row.cutOff()).isEqualTo(summary.number("unrouted_demands"));
    }
  }

  @Test
  void trafficThatDoesNotFitIsAProvenScenarioAndNoFailureOfTheStudy() throws IOException {
    assertThat(weir("failures --objective cost").code()).isZero();

    ScenarioResult worst = verifiedRows().get(0);
    assertThat(worst.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(worst.carried()).isCloseTo(2.5, within(1e-3));
  }

  @Test
  void aScenariosNameNeverChoosesWhereItsFolderIs() throws IOException {
    file(
        "works.csv",
        "scenario,link,node;../../up,ac,;/up,,b;UP,cd,;..,ab,;<b>{*}:,ab,;"
            + "long".repeat(99)
            + ",bc,");
    Path job = file("job.conf", "fail = works.csv;keep = all");

    assertThat(weir("failures --config", job).code()).isZero();

    assertThat(verifiedRows()).hasSize(7);
    assertThat(out().resolve("scenarios").toFile().list())
        .hasSize(7)
        .allMatch(name -> name.matches("[a-zA-Z][\\w ~]{0,59}"));
    assertThat(folder.toFile().list())
        .containsOnly("links.csv", "demands.csv", "works.csv", "job.conf", "out");
    assertThat(out().resolve("report.html")).content().contains("&lt;b&gt;{*}:");
  }

  @Test
  void aStudyReplacesAnEarlierOneUnlessItHoldsAUsersFile() throws IOException {
    weir("failures");
    assertThat(weir("failures --keep 1").code()).isZero();
    file("out/scenarios/ac/notes.txt", "mine");

    Run again = weir("failures");

    assertThat(again.code()).isEqualTo(2);
    assertThat(again.err()).contains("scenarios/ac/notes.txt");
  }

  @Test
  void verifyChecksTheKeptFoldersInFull() throws IOException {
    weir("failures --objective utilization");
    Path flows = out().resolve("scenarios/ac/flows.csv");
    Files.writeString(flows, Files.readString(flows).replace("ab|bc", "ac"));

    assertThat(Run.weir("verify", out()).err()).contains("scenario 'ac'", "over its capacity of 0");
  }

  @Test
  void aStudyCanBeWrittenAsParquet() throws IOException {
    TestSpark.session();
    assertThat(weir("failures --objective utilization --format parquet --keep 1").code()).isZero();

    assertThat(verifiedRows()).hasSize(5).first().matches(row -> row.cutOff() == 1);
    assertThat(out().resolve("scenarios/cd/flows.parquet")).exists();
  }

  @Test
  void scenariosThatTheTimeLimitLeavesAreMarked() throws IOException {
    assertThat(weir("failures --time-limit 0 --threads 1").code()).isEqualTo(3);

    assertThat(verifiedRows())
        .hasSize(5)
        .last()
        .matches(row -> !row.wasReached() && row.status() == Status.TIME_LIMIT);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "scenario,link;x,ac;y,nowhere|works.csv, line 3: the network has no link called 'nowhere'",
        "scenario,node;x,ac|works.csv, line 2: the network has no node called 'ac'",
        "scenario,link,node;x,,|line 2: neither a link nor a node",
        "scenario,cable;x,ac|the column 'link' is missing",
        "scenario,link|no scenario follows"
      })
  void aBadTableOfScenariosIsRefusedWithItsPlace(String table, String message) throws IOException {
    Run run = weir("failures --fail", file("works.csv", table));

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
    assertThat(out()).doesNotExist();
  }

  @ParameterizedTest
  @CsvSource({
    "failures --keep some, --keep",
    "failures --down nowhere, no link or node called 'nowhere'",
    "route --raw --max-paths 2, --raw",
    "route --max-paths 0, --max-paths",
    "route --split-units 0, --split-units",
    "route --headroom 1, --headroom",
    "route --objective cost --power, --power",
    "route --objective delay --fairness 2, --fairness",
    "route -k 2 --method paper --split-units 4, --split-units"
  })
  void nonsensicalOptionsAreRefusedByName(String command, String message) throws IOException {
    Run run = weir(command);

    assertThat(run.code()).isEqualTo(2);
    assertThat(run.err()).contains(message);
  }

  @Test
  void theSamplesDuctsCanBeStudied() {
    Run run =
        Run.weir(
            "failures --config conf/backbone.conf --fail sample-data/backbone/ducts.csv --keep 1 --out",
            out());

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(verifiedRows())
        .filteredOn(row -> row.cutOff() > 0)
        .extracting(ScenarioResult::scenario)
        .containsOnly("Works in Frankfurt", "Irish Sea");
  }
}
