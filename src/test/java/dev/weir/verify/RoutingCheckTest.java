package dev.weir.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.io.write.Answers;
import dev.weir.model.InputException;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class RoutingCheckTest {
  private static final String FLOWS = "path,demand,links,rate,share;";
  private static final String RATES = "demand,volume,rate,price;";
  private static final String LOADS = "link,capacity,load,utilization,price,power;";

  @TempDir Path home;

  /** One demand, with a direct link of 3 and a detour of 1: it gets 4, at a price of 1/4. */
  private Written triangle() {
    return new Written(home)
        .input("network", "link,from,to,capacity;ac,a,c,3;ab,a,b,1;bc,b,c,2;cd,c,d,0")
        .input("demands", "demand,from,to,volume;d,a,c,;cut,a,d,5;none,a,c,0;self,a,a,1")
        .file("out/flows.csv", FLOWS + "p,d,ac,3,0.75;q,d,ab|bc,1,0.25")
        .file("out/rates.csv", RATES + "d,,4,0.25;cut,5,0,;none,0,0,;self,1,0,")
        .file("out/loads.csv", LOADS + "ac,3,3,1,0.25,;ab,1,1,1,0.25,;bc,2,1,0.5,0,;cd,0,0,,9,")
        .claim("optimal", Math.log(4), Math.log(4));
  }

  private Written directOnly() {
    return triangle()
        .file("out/flows.csv", FLOWS + "p,d,ac,3,1")
        .file("out/rates.csv", RATES + "d,,3," + 1.0 / 3 + ";cut,5,0,;none,0,0,;self,1,0,")
        .file(
            "out/loads.csv", LOADS + "ac,3,3,1," + 1.0 / 3 + ",;ab,1,0,0,0,;bc,2,0,0,0,;cd,0,0,,0,")
        .claim("optimal", Math.log(3), Math.log(3));
  }

  @Test
  void theOptimumHoldsOnBothEngines() {
    triangle().holds("1.386294361", "no route, and so get nothing: 1");
    assertThat(triangle().verdict(Answers.spark()).holds()).isTrue();
  }

  @Test
  void raisedFlowsNameTheMostOverloadedLink() {
    triangle()
        .file("out/flows.csv", FLOWS + "p,d,ac,3.03,0.75;q,d,ab|bc,1.02,0.25")
        .fails("The link 'ab' carries 1.02, over its capacity of 1. It is the worst of 2.");
  }

  @Test
  void everyTableIsHeldAgainstTheFlows() {
    triangle()
        .file("out/rates.csv", RATES + "d,,4.1,0.25;cut,5,0,;none,0,0,;self,1,0,")
        .fails("rate of the demand 'd'");
    triangle().file("out/rates.csv", RATES + "d,,4,0.25;cut,5,0,;none,0,0,").fails("'self'");
    triangle()
        .file("out/loads.csv", LOADS + "ac,3,3,1,0.25,;ab,1,1,1,0.25,;bc,2,2,1,0,;cd,0,0,,9,")
        .fails("of the link 'bc'");
    triangle()
        .file("out/loads.csv", LOADS + "ac,3,3,1,0.25,;ab,1,1,1,0.5,;bc,2,1,0.5,-0.25,;cd,0,0,,9,")
        .fails("'bc' cannot have a price");
    triangle()
        .file("out/flows.csv", FLOWS + "p,d,ac,3,0.75;q,d,ab,1,0.25")
        .fails("'q' is not a route");
    triangle().file("out/flows.csv", FLOWS + "p,d,ac,three,0.75").fails("line 2");
    triangle().claim("optimal", 1.4, 1.4).fails("the summary says 1.4");
    triangle().claim("optimal", Math.log(4), 1.38).fails("prove a bound of 1.386");
  }

  @Test
  void theBoundCoversJustTheRoutesThatWereAllowed() {
    directOnly().fails("prove only a gap");
    directOnly()
        .file("out/rates.csv", RATES + "d,,3,0;cut,5,0,;none,0,0,;self,1,0,")
        .claim("time_limit", Math.log(3), 9)
        .holds("not claimed to be optimal");
    directOnly().option("k", 1).holds("within the tolerance");
    directOnly().option("k", 2).fails("lacks one of its 2 shortest paths, of length 2");
    directOnly().input("paths", "demand,links;d,ac").holds("within the tolerance");
    triangle().input("paths", "demand,links;d,ac").fails("'q' is not one of the paths given");
  }

  @Test
  void aPathsLimitBindsItsFlowAndTheBound() {
    String paths = "demand,links,max_rate;d,ac,;d,ab|bc,0.5";
    triangle().input("paths", paths).fails("over its max_rate of 0.5");
    triangle()
        .input("paths", paths)
        .file("out/flows.csv", FLOWS + "p,d,ac,3," + 6.0 / 7 + ";q,d,ab|bc,0.5," + 1.0 / 7)
        .file("out/rates.csv", RATES + "d,,3.5,0;cut,5,0,;none,0,0,;self,1,0,")
        .file(
            "out/loads.csv",
            LOADS + "ac,3,3,1," + 1 / 3.5 + ",;ab,1,0.5,0.5,0,;bc,2,0.5,0.25,0,;cd,0,0,,0,")
        .claim("optimal", Math.log(3.5), Math.log(3.5))
        .holds("within the tolerance");
  }

  @Test
  void utilizationMayExceedOneButMustCarryEveryVolume() {
    Written doubled =
        triangle()
            .option("objective", "utilization")
            .input("demands", "demand,from,to,volume,weight;d,a,c,8,0")
            .file("out/flows.csv", FLOWS + "p,d,ac,6,0.75;q,d,ab|bc,2,0.25")
            .file("out/rates.csv", RATES + "d,8,8,7")
            .file("out/loads.csv", LOADS + "ac,3,6,2,7,;ab,1,2,2,7,;bc,2,2,1,0,;cd,0,0,,0,")
            .claim("optimal", 2, 2);
    doubled.holds("a bound of 2:");
    doubled.option("demand-scale", 1.01).fails("must get exactly 8.08");
  }

  /** Σ = ln(1 + p) − p/4 is largest at p = 3. */
  @Test
  void powerIsPaidForAndLimitsTheLoad() {
    double rate = Math.log(4);
    Written best =
        new Written(home)
            .option("objective", "throughput")
            .option("power", true)
            .input("network", "link,from,to,capacity;ab,a,b,1")
            .input("demands", "demand,from,to;d,a,b")
            .file("out/flows.csv", FLOWS + "p,d,ab," + rate + ",1")
            .file("out/rates.csv", RATES + "d,," + rate + ",1")
            .file("out/loads.csv", LOADS + "ab,1," + rate + ",1,1,3")
            .claim("optimal", rate - 0.75, rate - 0.75);
    best.holds("within the tolerance");
    best.input("network", "link,from,to,capacity,max_power;ab,a,b,1,10;off,a,b,inf,0")
        .file("out/loads.csv", LOADS + "ab,1," + rate + ",1,1,3;off,inf,0,,5,0")
        .holds("within the tolerance");
    best.file("out/loads.csv", LOADS + "ab,1," + rate + ",1,1,2.9;off,inf,0,,5,0")
        .fails("over its capacity");
  }

  @Test
  void unboundedNeedsARouteWithNoLimit() {
    triangle().claim("unbounded", Double.NaN, Double.NaN).fails("no demand has no limit");
    triangle()
        .input("network", "link,from,to,capacity;ac,a,c,3;ab,a,b,inf;bc,b,c,inf;cd,c,d,0")
        .claim("unbounded", Double.NaN, Double.NaN)
        .holds("the demand 'd'");
  }

  @Test
  void aChangedOrMissingInputIsNamed() throws IOException {
    Written written =
        triangle().file("network.csv", "link,from,to,capacity;ac,a,c,4;ab,a,b,1;bc,b,c,2;cd,c,d,0");
    Files.delete(home.resolve("demands.csv"));
    written.fails("network.csv, has changed since the run", "missing");
  }

  @Test
  void aFolderWithNoUsableSummaryIsRefused() {
    for (String summary :
        List.of(
            "{\"format\": 1,;oops",
            "[]",
            "{\"format\":2,\"status\":\"optimal\",\"max_violation\":0}")) {
      new Written(home).file("summary.json", summary);
      assertThatThrownBy(() -> Verifier.verify(Answers.local(), home.toString()))
          .isInstanceOf(InputException.class)
          .hasMessageContaining("summary.json");
    }
  }
}
