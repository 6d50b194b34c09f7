package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Failures;
import dev.weir.model.Routing;
import dev.weir.model.Upgrade;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.junit.jupiter.api.Test;

/** Series, replays and upgrades from Spark's tables, on two parallel links of 10 and 30. */
class PlanningTablesTest {
  private static final Options EXACT = Options.defaults().withTolerance(1e-7);
  private final SparkWeir weir = SparkWeir.on(TestSpark.session());
  private final Dataset<Row> links =
      table(
          "('thin', 's', 't', 10, 2), ('wide', 's', 't', 30, 3)",
          "link, `from`, `to`, capacity, weight");
  private final Dataset<Row> series =
      table("('am', 's', 't', 8), ('pm', 's', 't', 16)", "time, `from`, `to`, volume");

  private static Dataset<Row> table(String rows, String columns) {
    return TestSpark.session().sql("select * from values " + rows + " as t(" + columns + ")");
  }

  @Test
  void aSeriesSplitsByCapacityAndItsReplayLosesALink() {
    try (RoutingTables routing =
        weir.routeSeriesTables(links, series, Routing.utilization(), EXACT, null)) {
      ReplayResult replay =
          weir.replayTables(routing, links, series, new Failures().link("cut", "wide"), EXACT);

      assertThat(routing.objective()).isCloseTo(12 / 40.0, within(1e-6));
      assertThat(routing.periods().count()).isEqualTo(2);
      assertThat(
              replay.periods().stream().mapToDouble(ReplayResult.Period::peakUtilization).toArray())
          .containsExactly(new double[] {0.2, 0.8, 0.4, 1.6}, within(1e-6));
    }
  }

  /** The thin link has to carry all of the highest volume when the wide one fails. */
  @Test
  void anUpgradeBuysForAMatrixOrForTheWorstPeriod() {
    Dataset<Row> matrix = table("('s', 't', 14)", "`from`, `to`, volume");

    UpgradePlan.Tables once =
        weir.upgradeTables(links, matrix, Failures.eachLink(), Upgrade.cheapest(), EXACT, null);
    UpgradePlan.Tables always =
        weir.upgradeSeriesTables(
            links, series, Failures.eachLink(), Upgrade.cheapest(), EXACT, once);

    assertThat(once.objective()).isCloseTo(2 * 4, within(1e-4));
    assertThat(always.objective()).isCloseTo(2 * 6, within(1e-4));
    assertThat(
            always
                .upgradeTable()
                .where("added > 0")
                .select("link", "forced_by", "time")
                .collectAsList())
        .singleElement()
        .hasToString("[thin,wide,pm]");
  }
}
