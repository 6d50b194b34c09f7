package dev.weir.verify;

import dev.weir.io.write.Json;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Results worked out on paper, over a near link of 10 and a far one of 10. */
class ClassesAndLimitsTest {
  private static final String FLOWS = "path,demand,links,rate,share,length;";
  private static final String RATES = "demand,volume,rate,price;";
  private static final String LOADS = "link,capacity,load,utilization,price;";

  @TempDir Path home;

  /** 15 units are offered, and only the near link is used. */
  private Written nearOnly(String limits) {
    return new Written(home)
        .option("objective", "throughput")
        .input("network", "link,from,to,capacity,latency,tags;near,a,b,10,1,;far,a,b,10,3,sea")
        .input("demands", "demand,from,to,volume,max_latency,avoid;d,a,b,15," + limits)
        .file("out/flows.csv", FLOWS + "p,d,near,10,1,1")
        .file("out/rates.csv", RATES + "d,15,10,1")
        .file("out/loads.csv", LOADS + "near,10,10,1,1;far,10,0,0,0")
        .claim("optimal", 10, 10);
  }

  @Test
  void theBoundCoversJustTheRoutesWithinTheLimits() {
    nearOnly("2,").holds("a bound of 10:");
    nearOnly(",sea").holds("a bound of 10:");
    nearOnly(",").option("max-stretch", 2.9).holds("a bound of 10:");
    nearOnly("3,").fails("prove a bound of 25");
    nearOnly(",").option("max-stretch", 3).fails("prove a bound of 25");
  }

  @Test
  void aFlowMustKeepToThem() {
    String both = FLOWS + "p,d,near,10,0.8,1;q,d,far,2.5,0.2,1";
    nearOnly("2,").file("out/flows.csv", both).fails("'q' has a latency of 3, and 'd' allows 2");
    nearOnly(",sea").file("out/flows.csv", both).fails("'q' uses the link 'far', which 'd' avoids");
  }

  /** One link of 10, and two classes of one demand each. */
  private Written classes(double first, double volume, double second, String prices) {
    return new Written(home)
        .option("classes", List.of("gold", "tin"))
        .input("network", "link,from,to,capacity;ab,a,b,10")
        .input("demands", "demand,from,to,volume,class;g,a,b," + volume + ",gold;t,a,b,8,tin")
        .file("out/flows.csv", FLOWS + "p,g,ab,%s,1,1;q,t,ab,%s,1,1".formatted(first, second))
        .file("out/prices.csv", "class,link,price;" + prices);
  }

  private static Map<String, Object> figures(
      double offered, double carried, double objective, int shutOut) {
    double stretch = carried > 0 ? 1 : Double.NaN;
    return Json.object(
        "offered",
        offered,
        "carried",
        carried,
        "stretch",
        stretch,
        "objective",
        objective,
        "bound",
        objective,
        "gap",
        0,
        "shut_out",
        shutOut,
        "multipliers",
        Map.of("gold", 1));
  }

  @Test
  void aLaterClassGetsWhatTheEarlierLeaves() {
    classes(6, 6, 4, "tin,ab,0.25")
        .file("out/rates.csv", RATES + "g,6,6,0;t,8,4,0.25")
        .file("out/loads.csv", LOADS + "ab,10,10,1,0.25")
        .key(
            "classes",
            Map.of("gold", figures(6, 6, Math.log(6), 0), "tin", figures(8, 4, Math.log(4), 0)))
        .claim("optimal", Math.log(24), Math.log(24))
        .holds("The class 'tin' has an objective of 1.386");
  }

  @Test
  void anEvenShareIsNoPriority() {
    classes(5, 6, 5, "tin,ab,0.2")
        .file("out/rates.csv", RATES + "g,6,5,0;t,8,5,0.2")
        .file("out/loads.csv", LOADS + "ab,10,10,1,0.2")
        .key(
            "classes",
            Map.of("gold", figures(6, 5, Math.log(5), 0), "tin", figures(8, 5, Math.log(5), 0)))
        .claim("optimal", Math.log(25), Math.log(25))
        .fails("the class 'gold' prove only a gap");
  }

  @Test
  void aTinyPriceShutsNoDemandOutOfALinkWithRoom() {
    shutOut(10, 20, 0.1).holds("The class 'tin' has an objective of 0");
    shutOut(6, 6, 1e-30).fails("'t' is shut out, but the earlier classes leave");
  }

  private Written shutOut(double rate, double volume, double price) {
    return classes(rate, volume, 0, "gold,ab," + price)
        .file("out/rates.csv", RATES + "g,%s,%s,%s;t,8,0,0".formatted(volume, rate, price))
        .file("out/loads.csv", LOADS + "ab,10,%s,%s,0".formatted(rate, rate / 10))
        .key(
            "classes",
            Map.of("gold", figures(volume, rate, Math.log(rate), 0), "tin", figures(8, 0, 0, 1)))
        .claim("optimal", Math.log(rate), Math.log(rate));
  }

  /** The 10 units fill the cut exactly, so any price on it cancels: the least cost is 10. */
  @Test
  void hugePricesThatCancelProveNoCost() {
    new Written(home)
        .option("objective", "cost")
        .input("network", "link,from,to,capacity,weight;ab,a,b,10,1;bc,b,c,10,0;slow,b,c,10,1")
        .input("demands", "demand,from,to,volume;d,a,c,10")
        .file("out/flows.csv", FLOWS + "p,d,ab|slow,10,1,2")
        .file("out/rates.csv", RATES + "d,10,10,1e16")
        .file("out/loads.csv", LOADS + "ab,10,10,1,1e16;bc,10,0,0,0;slow,10,10,1,0")
        .claim("optimal", 20, 20)
        .fails("prove only a gap");
  }
}
