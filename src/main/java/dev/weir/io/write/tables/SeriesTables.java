package dev.weir.io.write.tables;

import dev.weir.ReplayResult;
import dev.weir.TrafficSeries;
import dev.weir.io.write.tables.OutputColumn.CellType;
import dev.weir.table.answer.RoutingAnswer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** The tables of results over time. */
public final class SeriesTables {
  private SeriesTables() {}

  /** Returns periods.csv of a routing for a series. */
  public static OutputTable<TrafficSeries.Period> periods() {
    return new OutputTable<>(
        "periods",
        peakColumns(),
        row ->
            new Object[] {
              row.time(), row.peakUtilization(), row.busiestLink(), row.baselinePeakUtilization()
            });
  }

  /** Returns prices.csv of a routing for a series. */
  public static OutputTable<TrafficSeries.Price> prices() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "time", "link");
    columns.addAll(OutputTable.of(CellType.NUMBER, "price"));
    return new OutputTable<>(
        "prices", columns, row -> new Object[] {row.time(), row.link(), row.price()});
  }

  /** Returns periods.csv of a replay, which names the scenarios where there are failures. */
  public static OutputTable<ReplayResult.Period> replayedPeriods(boolean failures) {
    List<OutputColumn> columns = peakColumns();
    columns.addAll(OutputTable.of(CellType.NUMBER, "optimum", "bound"));
    columns.addAll(OutputTable.of(CellType.TEXT, "status"));
    columns.addAll(OutputTable.of(CellType.NUMBER, "ecmp_volume", "cut_off_volume"));
    return new OutputTable<>(
        "periods",
        withScenario(columns, failures),
        row ->
            new Object[] {
              row.time(),
              row.peakUtilization(),
              row.busiestLink(),
              row.baselinePeakUtilization(),
              row.optimum(),
              row.bound(),
              row.status().name().toLowerCase(Locale.ROOT),
              row.ecmpVolume(),
              row.cutOffVolume(),
              row.scenario()
            });
  }

  /** Returns prices.csv of a replay, whose rows come from {@link #priceRows}. */
  public static OutputTable<Object[]> optimaPrices(boolean failures) {
    return new OutputTable<>("prices", withScenario(prices().columns(), failures), row -> row);
  }

  /** Returns the prices that prove each period's optimum. */
  public static List<Object[]> priceRows(List<ReplayResult.Period> periods) {
    List<Object[]> rows = new ArrayList<>();
    periods.forEach(
        row ->
            row.prices()
                .forEach(
                    (link, price) ->
                        rows.add(new Object[] {row.time(), link, price, row.scenario()})));
    return rows;
  }

  /** Returns loads.csv of a replay. */
  public static OutputTable<RoutingAnswer.Load> replayedLoads() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "link", "from", "to");
    columns.addAll(
        OutputTable.of(CellType.NUMBER, "capacity", "load", "utilization", "peak_utilization"));
    return new OutputTable<>(
        "loads",
        columns,
        row ->
            new Object[] {
              row.link(),
              row.from(),
              row.to(),
              row.capacity(),
              row.load(),
              row.utilization(),
              row.peakUtilization()
            });
  }

  private static List<OutputColumn> withScenario(List<OutputColumn> columns, boolean failures) {
    if (failures) {
      columns.addAll(OutputTable.of(CellType.TEXT, "scenario"));
    }
    return columns;
  }

  private static List<OutputColumn> peakColumns() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "time");
    columns.addAll(OutputTable.of(CellType.NUMBER, "peak_utilization"));
    columns.addAll(OutputTable.of(CellType.TEXT, "busiest_link"));
    columns.addAll(OutputTable.of(CellType.NUMBER, "baseline_peak_utilization"));
    return columns;
  }
}
