package dev.weir.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.write.Answers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Policies worked out on paper, for 4 units from a to c: directly, or by b at twice the length. */
class PolicyCheckTest {
  @TempDir Path home;

  /** Half goes by b, and both ways are then half full. The demand e follows the IGP. */
  private Written halves(String first, String second) {
    return new Written(home)
        .option("objective", "utilization")
        .option("policies", "1")
        .input("network", "link,from,to,capacity,tags;ac,a,c,4,;ab,a,b,4,sea;bc,b,c,6,")
        .input("demands", "demand,from,to,volume;d,a,c,4;e,b,c,1")
        .file("out/policies.csv", "demand,from,to,share,segments;" + first + ";" + second)
        .file("out/rates.csv", "demand,volume,rate,price;d,4,4,0.125;e,1,1,0")
        .file(
            "out/loads.csv",
            "link,capacity,load,utilization,price;ac,4,2,0.5,0.125;ab,4,2,0.5,0.125;bc,6,3,0.5,0")
        .figures(5, 5, 1.4, 1, 1)
        .key("steered_demands", 1)
        .claim("optimal", 0.5, 0.5);
  }

  private Written halves(String detour) {
    return halves("d,a,c,0.5,c", "d,a,c,0.5," + detour);
  }

  @Test
  void aWaypointOrALinkLeadsTheSameWayOnBothEngines() {
    halves("b|c").holds("The policies of 1 demands", "a bound of 0.5");
    halves("link:ab|link:bc").holds("a bound of 0.5");
    assertThat(halves("b|c").verdict(Answers.spark()).holds()).isTrue();
  }

  @Test
  void aListHasToLeadFromTheSourceToTheTarget() {
    halves("b").fails("do not lead between the ends of 'd'");
    halves("link:bc").fails("do not lead");
    halves("nowhere|c").fails("do not lead");
    halves("b|c").option("down", List.of("ab")).fails("do not lead");
  }

  @Test
  void theLoadsAndTheSharesAreWorkedOutAgain() {
    halves("c").fails("load of the link");
    halves("d,a,c,0.5,c", "d,a,c,0.4,b|c").fails("add up to 0.9");
    halves("d,a,c,1.5,c", "d,a,c,-0.5,b|c").fails("a share of -0.5");
    halves("b|c;ghost,a,c,1,c").option("policies", "auto").fails("a demand that the input lacks");
    halves("b|c").key("steered_demands", 0).fails("steered_demands is written as 0");
  }

  @Test
  void whatWasAskedIsHeld() {
    halves("b|c").option("policies", "0").fails("1 demands have a policy, and 0 may");
    halves("b|c").option("max-segments", 1).fails("has 2 segments, and may have 1");
    halves("b|c").option("split-units", 3).fails("no multiple of 1/3");
    halves("b|c").option("max-paths", 1).fails("has 2 lists");
    halves("b|c").option("max-stretch", 1.5).fails("a latency of 2, and 'd' allows 1.5");
    halves("b|c")
        .input("demands", "demand,from,to,volume,avoid;d,a,c,4,sea;e,b,c,1,")
        .fails("the link 'ab', which 'd' avoids");
  }
}
