package dev.weir.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** What a study says of each failure, on networks small enough to work out on paper. */
class StudyEffectsTest {
  /** 15 units fit on the wide link alone, or split over the two others. */
  private static final String THREE = "wide,a,b,20;thin,a,b,10;other,a,b,10";

  @TempDir Path folder;

  private String study(String links, String demands, String options) throws IOException {
    Run run =
        Run.weir(
            "failures --keep 0 " + options,
            "--network",
            file("links.csv", "link,from,to,capacity;" + links),
            "--demands",
            file("demands.csv", "from,to,volume,class;" + demands),
            "--out",
            folder.resolve("out"));
    assertThat(run.code()).as(run.err()).isZero();
    Run verify = Run.weir("verify", folder.resolve("out"));
    assertThat(verify.code()).as(verify.err()).isZero();
    return run.out();
  }

  private Path file(String name, String lines) throws IOException {
    return Files.writeString(folder.resolve(name), lines.replace(';', '\n') + "\n");
  }

  @Test
  void aRoundingThatDoesNotFitProvesNoOverload() throws IOException {
    for (String objective : List.of("throughput", "utilization")) {
      assertThat(study(THREE, "a,b,15,", "--max-paths 1 --objective " + objective))
          .containsPattern("wide .*does not fit as routed")
          .doesNotContain("whatever the routing", "weir upgrade");
    }
  }

  @Test
  void aPeakThatDoublesIsWorseEvenWhereItFits() throws IOException {
    assertThat(study(THREE, "a,b,8,", "--max-paths 1 --objective utilization"))
        .containsPattern("wide .*worse as routed, but it fits .*80%")
        .containsPattern("thin .*no worse .*40%");
  }

  @Test
  void aSmallDemandsLossIsNotHiddenByTheRest() throws IOException {
    String links = "big1,a,b,2e5;big2,a,b,2e5;main,a,c,10;spare,a,c,1";
    assertThat(study(links, "a,b,1e5,;a,c,10,", "--objective fair"))
        .containsPattern("main .*overloads whatever the routing")
        .contains("overloads  1 of 4", "weir upgrade");
  }

  @Test
  void aBoundOverSomePathsSaysNothingOfTheOthers() throws IOException {
    assertThat(study(THREE, "a,b,15,", "-k 1 --objective throughput"))
        .containsPattern("wide .*overloads on the paths allowed")
        .doesNotContain("whatever the routing");
  }

  @Test
  void aFailureCanBothCutOffAndOverload() throws IOException {
    String links = "ab,a,b,10;bc,b,c,10;ac,a,c,2";
    assertThat(study(links, "a,b,1,;a,c,5,", "--objective utilization"))
        .containsPattern("ab .*cuts traffic off; the rest overloads whatever the routing")
        .contains("overloads  2 of 3");
  }

  /** The spur is overloaded throughout, and only the loss of the wide link makes things worse. */
  @Test
  void anOverloadThatIsThereWithNoFailureIsNotCountedAgain() throws IOException {
    String links = "wide,a,b,20;thin,a,b,5;spur,b,c,1";
    String out = study(links, "a,b,15,;b,c,2,", "--objective utilization");

    assertThat(out)
        .containsPattern("wide .*overloads whatever the routing  .*300%")
        .containsPattern("thin .*as with no failure .*200%")
        .contains("overloads  1 of 3")
        .doesNotContain("Carried");
    assertThat(
            Files.readString(folder.resolve("out/report.html")).replaceAll("(<[^>]*>\\s*)+", "|"))
        .contains("|In 1 overload|", "|thin|a|b|5|1|2|", "|spur|b|c|1|0|1|");
  }

  @Test
  void eachClassHasItsOwnColumn() throws IOException {
    String options = "--objective throughput --classes voice,bulk";
    assertThat(study("wide,a,b,20;thin,a,b,10", "a,b,6,voice;a,b,8,bulk", options))
        .containsPattern("wide .*overloads whatever the routing .* 100% +50%");
    assertThat(folder.resolve("out/scenarios.csv"))
        .content()
        .contains(",carried_voice,carried_bulk\n");
  }
}
