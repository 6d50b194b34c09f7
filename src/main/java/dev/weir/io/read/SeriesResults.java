package dev.weir.io.read;

import dev.weir.Policy;
import dev.weir.ReplayResult;
import dev.weir.Status;
import dev.weir.TrafficSeries;
import dev.weir.io.Workspace;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.model.Flow;
import dev.weir.table.Located;
import dev.weir.table.Rows;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.replay.InstalledRouting;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** Reads back the tables of results over time, and a result's routing to replay. */
public final class SeriesResults {
  private static final double NONE = Double.NaN;

  private SeriesResults() {}

  /** A row of prices.csv; the scenario is empty where the table has none. */
  public record Price(String time, String scenario, String link, double price)
      implements Serializable {}

  /** Returns a result's flows or policies. */
  public static InstalledRouting installed(Workspace workspace, String folder) {
    List<RoutingAnswer.Rate> demands =
        Located.inOrder(ResultReader.rates(workspace, folder).parts());
    List<Policy> policies = ResultReader.policies(workspace, folder);
    if (policies != null) {
      return new InstalledRouting(demands, policies, true);
    }
    Rows<Flow> flows = ResultReader.flows(workspace, folder);
    List<Located<Flow>> rows = flows.parts().collect();
    for (Located<Flow> row : rows) {
      if (!(row.value().share() >= 0 && Double.isFinite(row.value().share()))) {
        throw flows.places().error(row.place(), "the share must be a number of at least 0");
      }
    }
    return InstalledRouting.ofFlows(demands, rows.stream().map(Located::value).toList());
  }

  /** Returns the rows of periods.csv, with no prices. What the table lacks is NaN or empty. */
  public static List<ReplayResult.Period> periods(Workspace workspace, String folder) {
    TableSource table =
        ResultReader.open(
            workspace,
            folder,
            "periods",
            List.of(Field.TIME, Field.PEAK, Field.BUSIEST_LINK, Field.BASELINE),
            Field.SCENARIO,
            Field.ECMP_VOLUME,
            Field.CUT_OFF_VOLUME,
            Field.OPTIMUM,
            Field.BOUND,
            Field.STATUS);
    return Located.inOrder(
        table
            .rows(
                cells ->
                    new ReplayResult.Period(
                        cells.text(Field.TIME),
                        cells.text(Field.SCENARIO),
                        cells.number(Field.PEAK, NONE),
                        cells.text(Field.BUSIEST_LINK),
                        cells.number(Field.BASELINE, NONE),
                        cells.number(Field.ECMP_VOLUME, NONE),
                        cells.number(Field.CUT_OFF_VOLUME, NONE),
                        cells.number(Field.OPTIMUM, NONE),
                        cells.number(Field.BOUND, NONE),
                        cells.text(Field.STATUS).isEmpty()
                            ? Status.STOPPED
                            : Status.valueOf(cells.text(Field.STATUS).toUpperCase(Locale.ROOT)),
                        Map.of()))
            .parts());
  }

  /** Returns the rows of prices.csv. */
  public static List<Price> prices(Workspace workspace, String folder) {
    return prices(
        ResultReader.open(
            workspace,
            folder,
            "prices",
            List.of(Field.TIME, Field.LINK, Field.PRICE),
            Field.SCENARIO));
  }

  static List<Price> prices(TableSource table) {
    return Located.inOrder(
        table
            .rows(
                cells ->
                    new Price(
                        cells.text(Field.TIME),
                        cells.text(Field.SCENARIO),
                        cells.text(Field.LINK),
                        cells.number(Field.PRICE, NONE)))
            .parts());
  }

  /** Returns the rows of loads.csv. */
  public static List<RoutingAnswer.Load> loads(Workspace workspace, String folder) {
    List<Field> columns =
        List.of(
            Field.LINK,
            Field.FROM,
            Field.TO,
            Field.CAPACITY,
            Field.LOAD,
            Field.UTILIZATION,
            Field.PEAK);
    return ResultReader.loads(
        ResultReader.open(workspace, folder, "loads", columns, Field.PRICE), Field.PEAK);
  }

  /** Returns a series' periods and prices, to start from, without the prices that are none. */
  static RoutingAnswer.OverTime overTime(Workspace workspace, String folder) {
    return new RoutingAnswer.OverTime(
        periods(workspace, folder).stream().map(ReplayResult.Period::asPeak).toList(),
        prices(workspace, folder).stream()
            .filter(row -> row.price() > 0 && Double.isFinite(row.price()))
            .map(row -> new TrafficSeries.Price(row.time(), row.link(), row.price()))
            .toList());
  }
}
