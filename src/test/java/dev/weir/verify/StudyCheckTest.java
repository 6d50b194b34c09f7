package dev.weir.verify;

import java.nio.file.Path;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A study worked out on paper: 2 units over links of 3 and 1, and 1 unit over a spur of 4. */
class StudyCheckTest {
  private static final String ROWS =
      "scenario,links,status,cut_off,cut_off_volume,carried,objective,bound,busiest_link,baseline_peak_utilization"
          + ";spur,spur,optimal,1,1,2,0.5,0.5,wide,1"
          + ";wide,wide,optimal,0,0,3,2,2,thin,2"
          + ";thin,thin,time_limit,,,,,,,"
          + ";no failure,,optimal,0,0,3,0.5,0.5,wide,1";
  private static final String PRICES =
      "scenario,link,price;spur,wide,1;spur,thin,1;wide,thin,1;no failure,wide,1;no failure,thin,1";

  @TempDir Path home;

  private Written study(String rows, String prices) {
    return new Written(home)
        .key("command", "failures")
        .option("objective", "utilization")
        .option("fail", "links")
        .input("network", "link,from,to,capacity;wide,a,b,3;thin,a,b,1;spur,b,c,4")
        .input("demands", "demand,from,to,volume;d,a,b,2;e,b,c,1")
        .file("out/scenarios.csv", rows)
        .file("out/prices.csv", prices)
        .claim("time_limit", 0.5, 0.5);
  }

  private Written changed(String old, String wrong) {
    return study(ROWS.replace(old, wrong), PRICES.replace(old, wrong));
  }

  @Test
  void theScenariosThatWereReachedHold() {
    study(ROWS, PRICES).holds("In 3 of 4 scenarios");
    study(ROWS, PRICES).claim("optimal", 0.5, 0.5).fails("'thin' is not solved");
  }

  @Test
  void eachBoundFollowsFromItsPrices() {
    changed(";wide,thin,1", "").fails("scenario 'wide', the prices prove a bound of 0,");
    changed("3,2,2", "3,2.1,2").fails("scenario 'wide'", "prove only a gap");
    changed("3,2,2", "3,1.9,1.9").fails("an objective of 1.9");
    changed("wide,thin,1", "wide,thin,-1").fails("cannot have a price");
    changed("optimal,0,0,3,2,2", "infeasible,0,0,3,,").fails("do not prove that it is infeasible");
  }

  @Test
  void cutOffsBaselinesAndTheListOfScenariosAreWorkedOutAgain() {
    changed("optimal,1,1", "optimal,0,1").fails("count of demands cut off is written as 0");
    changed("optimal,1,1", "optimal,1,2").fails("volume cut off is written as 2");
    changed("1,1,2,", "1,1,3,").fails("traffic carried is written as 3");
    changed("thin,2", "thin,1.5").fails("baseline is written as 1.5");
    changed(";thin,thin,time_limit,,,,,,,", "").fails("The table has 3 scenarios, not 4");
    changed("wide,wide,", "wide,thin,").fails("'wide' is missing, or has other links");
  }

  @Test
  void aKeptFolderMustBeThereAndWithinTheStudy() {
    study(ROWS, PRICES).key("kept", Map.of("wide", "wide")).fails("no summary.json");
    study(ROWS, PRICES).key("kept", Map.of("..", "wide")).fails("names '..' as a kept folder");
  }
}
