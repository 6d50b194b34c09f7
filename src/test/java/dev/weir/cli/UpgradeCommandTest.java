package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** A triangle with a spur: a sends 10 to c, directly (6) or by b (2), and c sends 1 to d. */
class UpgradeCommandTest {
  private static final String LINKS =
      "owner,source,target,bandwidth,id,max_added;x,a,c,6,ac,;y,c,a,6,ca,;z,a,b,2,ab,20;z,b,c,2,bc,;,c,d,10,cd,";

  @TempDir Path folder;
  private String links = LINKS;
  private String demands = "from,to,volume;a,c,10;c,d,1";

  private Path out() {
    return folder.resolve("out");
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
  }

  private Run upgrade(String options) throws IOException {
    return Run.weir(
        ("upgrade " + options).strip(),
        "--network",
        file("network.csv", links),
        "--demands",
        file("demands.csv", demands),
        "--out",
        out());
  }

  private String verified() {
    Run verify = Run.weir("verify", out());
    assertThat(verify.code()).as(verify.out() + verify.err()).isZero();
    return verify.out();
  }

  @Test
  void theTerminalSaysWhatIsCutOffAndThenWhatToBuyAndWhy() throws IOException {
    Run run = upgrade("--module 4");

    assertThat(run.code()).as(run.err()).isZero();
    assertThat(run.out())
        .containsSubsequence("optimal", "No purchase protects 1 demand", "cost       24 ", "bound")
        .containsPattern("ab +a → b +ac +2 +2 × 4 +8");
    assertThat(out().resolve("report.html"))
        .content()
        .containsSubsequence("no purchase protects", "What to buy", "Added capacity");
    assertThat(verified()).contains("In 3 of the 5 conditions", "in the other 2 conditions");
  }

  @Test
  void theUpgradedNetworkKeepsTheInputsColumnsAndPassesAStudy() throws IOException {
    links = LINKS.replace(",c,", ",=c,");
    demands = demands.replace("c,", "=c,");
    upgrade("--module 4");

    Run study =
        Run.weir(
            "failures --objective utilization --network",
            out().resolve("links.csv"),
            "--demands",
            folder.resolve("demands.csv"),
            "--out",
            folder.resolve("study"));

    assertThat(Files.readAllLines(out().resolve("links.csv")))
        .startsWith("owner,source,target,bandwidth,id,max_added", "x,a,'=c,10.0,ac,")
        .contains("z,a,b,10.0,ab,12.0");
    assertThat(study.out()).as(study.err()).containsPattern("overloads +0 of");
    verified();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "--fail none --keep all",
        "--fail nodes --headroom 0.3 --keep all",
        "--down ac --demand-scale 2 --keep 0",
        "--max-stretch 1.5 --module 3",
        "--duplex --format parquet",
        "--demand-scale 0.1"
      })
  void theResultOfEveryOptionHolds(String options) throws IOException {
    Run run = upgrade(options);

    assertThat(run.code()).as(run.err()).isZero();
    verified();
    assertThat(upgrade(options + " --warm-start " + out()).code()).isZero();
    verified();
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "from,to,capacity,upgrade_cost;a,c,6,0;c,a,inf,0;a,c,1,2;a,b,inf,1;b,c,0,5;c,d,0.5,;d,d,1,1",
        "a c 6;a b 2;b c 2;c d 10",
        "graph [ node [ id 1 label \"a\" ] node [ id 2 label \"c\" ] node [ id 3 label \"d\" ] edge [ source 1 target 2 capacity 3 ] edge [ source 2 target 3 capacity 2 ] edge [ source 1 target 3 capacity 1 ] ]"
      })
  void freeUnlimitedAndParallelLinksAndOtherFormatsGiveAPlanThatHolds(String network)
      throws IOException {
    links = network;

    Run run = upgrade("--keep all");

    assertThat(run.out()).as(run.err()).contains("optimal");
    verified();
  }

  @Test
  void aRunWithNoTimeStillWritesAPlanThatFits() throws IOException {
    assertThat(upgrade("--time-limit 0 --module 3 --keep all").code()).isEqualTo(3);
    assertThat(verified()).contains("In 5 of the 5 conditions");
  }

  @Test
  void theHelpAndAJobFileKnowOnlyTheOptionsThatApply() throws IOException {
    assertThat(Run.weir("upgrade --help").out())
        .contains("--module", "--headroom")
        .doesNotContain("--objective", "--paths");
    assertThat(upgrade("--config " + file("job.conf", "fail = none;module = 1")).out())
        .contains("cost       4 ");
  }

  @Test
  void aSeriesIsCheckedInEveryPeriod() throws IOException {
    demands = "time,from,to,volume;t1,a,c,10;t2,a,c,1;t2,c,d,12";

    assertThat(upgrade("--series --keep all --module 2").out())
        .contains("cost       26 ", "ac at t1");
    assertThat(verified()).contains("In 10 of the 10 conditions");
  }

  @Test
  void aLimitThatLeavesNoPlanNamesTheScenarioAndIsProven() throws IOException {
    links = LINKS.replace("ab,20", "ab,7");

    Run run = upgrade("");

    assertThat(run.code()).isEqualTo(4);
    assertThat(run.err()).contains("the scenario 'ac'", "max_added of ab");
    assertThat(out().resolve("links.csv")).doesNotExist();
    assertThat(verified()).contains("No plan exists");
  }

  @Test
  void aModuleAboveTheLimitIsNamedAsTheCause() throws IOException {
    assertThat(upgrade("--module 30").err()).contains("all that it may in whole modules");
  }

  @Test
  void classesAreRefusedAndSoNeverAdvised() throws IOException {
    demands = "from,to,volume,class;a,c,10,voice";

    assertThat(upgrade("--classes voice").code()).isEqualTo(2);
    Run run = upgrade("");
    assertThat(run.code()).isZero();
    assertThat(run.err()).doesNotContain("--classes");
  }

  @Test
  void badTermsAreRefusedWithTheirPlace() throws IOException {
    assertThat(upgrade("--module 0").err()).contains("--module", "above 0");
    assertThat(upgrade("--objective cost").err()).contains("--objective");
    links = LINKS.replace("ab,20", "ab,-1");
    assertThat(upgrade("").err()).contains("network.csv, line 4", "max_added");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '~',
      value = {
        "upgrades.csv~(?m)^ca,c,a,6.0,4.0,4.0~ca,c,a,6,0,0~its reverse",
        "upgrades.csv~(?m)^bc,b,c,2.0,8.0,8.0~bc,b,c,2,7,7~modules",
        "upgrades.csv~(?m)^ab,a,b,2.0,8.0,8.0,ac~ab,a,b,2,8,8,cd~forced by",
        "links.csv~z,b,c,10~z,b,c,11~new capacity",
        "prices.csv~(?m)^(ac,,ab),.*~$1,5~bound",
        "prices.csv~(?m)^(ac,,bc),.*~$1,5~costs only",
        "flows.csv~(?m)^(ac,,a->c,ab.bc),.*~$1,9~volume is 10",
        "flows.csv~(?m)^ac,,a->c,ab.bc~ac,,a->c,ac~down",
        "scenarios.csv~(?m)^cd,,cd,1~cd,,cd,0~cut_off",
        "unprotected.csv~c->d~a->c~unprotected",
        "summary.json~(\"objective\"\\s*:\\s*)[\\d.]+~$123~objective"
      })
  void aResultThatWasEditedIsRejected(String table, String pattern, String wrong, String words)
      throws IOException {
    upgrade("--module 4");
    Path file = out().resolve(table);
    Files.writeString(file, Files.readString(file).replaceFirst(pattern, wrong));

    Run verify = Run.weir("verify", out());

    assertThat(verify.code()).isEqualTo(1);
    assertThat(verify.out() + verify.err()).contains(words);
  }
}
