package dev.weir.verify;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.io.write.Answers;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results worked out on paper, for 4 units from a to c: directly, or by b at twice the length. */
class InstallableCheckTest {
  private static final String FLOWS = "path,demand,links,rate,share,length;";
  private static final String RATES = "demand,volume,rate,price;";
  private static final String LOADS = "link,capacity,load,utilization,price;";

  @TempDir Path home;

  /** The direct link takes 3, and its price is the length that it saves. */
  private Written leastCost() {
    return new Written(home)
        .option("objective", "cost")
        .input("network", "link,from,to,capacity;ac,a,c,3;ab,a,b,2;bc,b,c,2")
        .input("demands", "demand,from,to,volume;d,a,c,4;self,a,a,9")
        .file("out/flows.csv", FLOWS + "p,d,ac,3,0.75,1;q,d,ab|bc,1,0.25,2")
        .file("out/rates.csv", RATES + "d,4,4,2;self,9,0,")
        .file("out/loads.csv", LOADS + "ac,3,3,1,1;ab,2,1,0.5,0;bc,2,1,0.5,0")
        .figures(4, 4, 1.25, 1, 4.0 / 3)
        .claim("optimal", 5, 5);
  }

  /** Twice the volume needs 8 where the two routes have 5. */
  private Written tooMuch() {
    return leastCost()
        .option("demand-scale", 2)
        .file("out/flows.csv", FLOWS + "p,d,ac,3,0.6,1;q,d,ab|bc,2,0.4,2")
        .file("out/rates.csv", RATES + "d,8,5,0.2;self,18,0,")
        .file("out/loads.csv", LOADS + "ac,3,3,1,0.2;ab,2,2,1,0.2;bc,2,2,1,0")
        .figures(8, 5, 1.4, 1, 8.0 / 3)
        .key("share_that_fits", 0.625)
        .claim("infeasible", Double.NaN, Double.NaN);
  }

  @Test
  void theLeastCostHoldsOnBothEngines() {
    leastCost().holds("The objective is 5, and the prices prove a bound of 5", "the baseline");
    assertThat(leastCost().verdict(Answers.spark()).holds()).isTrue();
    leastCost()
        .file("out/rates.csv", RATES + "d,4,4,1.5;self,9,0,")
        .file("out/loads.csv", LOADS + "ac,3,3,1,0.5;ab,2,1,0.5,0;bc,2,1,0.5,0")
        .fails("prove a bound of 4.5");
  }

  @Test
  void eachFigureIsWorkedOutAgain() {
    leastCost().figures(13, 4, 1.25, 1, 4.0 / 3).fails("traffic.offered is written as 13");
    leastCost().figures(4, 3, 1.25, 1, 4.0 / 3).fails("traffic.carried is written as 3");
    leastCost().figures(4, 4, Double.NaN, 1, 4.0 / 3).fails("stretch is written as blank");
    leastCost().figures(4, 4, 1.25, 0, 4.0 / 3).fails("split_demands is written as 0");
    leastCost().figures(4, 4, 1.25, 1, 1).fails("baseline_peak_utilization is written as 1");
    leastCost()
        .file("out/flows.csv", FLOWS + "p,d,ac,3,0.75,1;q,d,ab|bc,1,0.25,1")
        .fails("length of the path 'q'");
  }

  @Test
  void theBaselineSplitsEvenlyOverEqualRoutes() {
    leastCost()
        .input("network", "link,from,to,capacity,weight;ac,a,c,3,2;ab,a,b,2,1;bc,b,c,2,1")
        .file("out/flows.csv", FLOWS + "p,d,ac,3,0.75,2;q,d,ab|bc,1,0.25,2")
        .file("out/loads.csv", LOADS + "ac,3,3,1,0;ab,2,1,0.5,0;bc,2,1,0.5,0")
        .figures(4, 4, 1, 1, 1)
        .claim("optimal", 8, 8)
        .holds("within the tolerance");
  }

  /** One link of 5 carries 4: the delay is 4, and its slope 5. */
  @Test
  void theLeastDelayIsProvenByItsSlope() {
    Written queue =
        leastCost()
            .option("objective", "delay")
            .input("network", "link,from,to,capacity;ac,a,c,5")
            .file("out/flows.csv", FLOWS + "p,d,ac,4,1,1")
            .file("out/rates.csv", RATES + "d,4,4,5;self,9,0,")
            .file("out/loads.csv", LOADS + "ac,5,4,0.8,5")
            .figures(4, 4, 1, 0, 0.8)
            .claim("optimal", 4, 4);
    queue.holds("a bound of 4:");
    queue.option("headroom", 0.1).fails("an objective of 8");
  }

  @Test
  void headroomAndOutagesLowerTheCapacities() {
    leastCost().option("headroom", 0.1).fails("carries 3, over its capacity less headroom of 2.7");
    leastCost().option("down", List.of("b")).fails("carries 1, over its capacity of 0");
  }

  @Test
  void limitsOnPathsAndSharesAreHeld() {
    leastCost().option("max-paths", 2).option("split-units", 4).holds("within the tolerance");
    leastCost().option("max-paths", 1).fails("uses 2 paths, and may use 1");
    leastCost().option("split-units", 3).fails("no multiple of 1/3");
    leastCost().claim("rounded", 5, 5).fails("no rounding was asked for");
  }

  @Test
  void aRoundedAnswerMayMissTheToleranceButNotClaimToMeetIt() {
    Written halves =
        leastCost()
            .option("split-units", 2)
            .file("out/flows.csv", FLOWS + "p,d,ac,2,0.5,1;q,d,ab|bc,2,0.5,2")
            .file("out/loads.csv", LOADS + "ac,3,2," + 2.0 / 3 + ",1;ab,2,2,1,0;bc,2,2,1,0")
            .figures(4, 4, 1.5, 1, 4.0 / 3);
    halves.claim("rounded", 6, 5).holds("a gap of 1.67e-01");
    halves.claim("optimal", 6, 5).fails("prove only a gap");
  }

  @Test
  void infeasibleNeedsPricesThatProveItAndAShareThatFits() {
    tooMuch().holds("A share of 0.625 of the traffic fits", "at most 0.625");
    tooMuch().key("share_that_fits", 0.7).fails("must get exactly 5.6");
    tooMuch().claim("optimal", 7, 7).fails("not all traffic is carried");
    tooMuch()
        .file("out/rates.csv", RATES + "d,8,5,0;self,18,0,")
        .file("out/loads.csv", LOADS + "ac,3,3,1,0.2;ab,2,2,1,0;bc,2,2,1,0")
        .fails("a utilization of only 0");
  }

  /** The trickle's utility is −2.5e15, so the gap cannot see what the other demand gets. */
  @Test
  void aboveAFairnessOfOneEachDemandMustGetWhatItWouldChoose() {
    besideATrickle(100).fails("'d' gets 100, and would choose 250");
    besideATrickle(240).holds("within the tolerance");
    besideATrickle(250, Math.pow(100, -5)).holds("within the tolerance");
    besideATrickle(240).figures(1001, 240.0001, 1, 0, 1e4).fails("'d' gets 240");
  }

  private Written besideATrickle(double rate) {
    return besideATrickle(rate, Math.pow(250, -5));
  }

  private Written besideATrickle(double rate, double price) {
    return new Written(home)
        .option("fairness", 5)
        .input("network", "link,from,to,capacity;ab,a,b,250;de,d,e,1e-4")
        .input("demands", "demand,from,to,volume;d,a,b,1000;t,d,e,1")
        .file("out/flows.csv", FLOWS + "p,d,ab," + rate + ",1,1;q,t,de,1e-4,1,1")
        .file("out/rates.csv", RATES + "d,1000," + rate + "," + price + ";t,1,1e-4,1e20")
        .file(
            "out/loads.csv",
            LOADS + "ab,250,%s,%s,%s;de,1e-4,1e-4,1,1e20".formatted(rate, rate / 250, price))
        .claim("optimal", -2.5e15, -2.5e15);
  }
}
