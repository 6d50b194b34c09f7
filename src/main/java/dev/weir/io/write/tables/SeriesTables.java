package dev.weir.io.write.tables;

import dev.weir.TrafficSeries;
import dev.weir.io.write.tables.OutputColumn.CellType;
import java.util.List;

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

  private static List<OutputColumn> peakColumns() {
    List<OutputColumn> columns = OutputTable.of(CellType.TEXT, "time");
    columns.addAll(OutputTable.of(CellType.NUMBER, "peak_utilization"));
    columns.addAll(OutputTable.of(CellType.TEXT, "busiest_link"));
    columns.addAll(OutputTable.of(CellType.NUMBER, "baseline_peak_utilization"));
    return columns;
  }
}
