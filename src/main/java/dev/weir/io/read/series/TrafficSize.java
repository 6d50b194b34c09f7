package dev.weir.io.read.series;

import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Optional;

/**
 * How much a matrix holds, by which an export that failed half way is told from the traffic's own
 * changes.
 *
 * @param demands the number of its rows, whatever their volume
 * @param traffic the sum of its finite volumes
 */
public record TrafficSize(long demands, double traffic) implements Serializable {
  /** Adds up the rows where they are. */
  public static TrafficSize of(Rows<Demand> rows) {
    List<TrafficSize> parts =
        rows.parts()
            .<TrafficSize>mapParts(
                (index, part, out) -> {
                  DoubleSummaryStatistics volumes = new DoubleSummaryStatistics();
                  part.forEach(
                      row ->
                          volumes.accept(
                              Double.isFinite(row.value().volume()) ? row.value().volume() : 0));
                  out.accept(new TrafficSize(volumes.getCount(), volumes.getSum()));
                })
            .collect();
    return new TrafficSize(
        parts.stream().mapToLong(TrafficSize::demands).sum(),
        parts.stream().mapToDouble(TrafficSize::traffic).sum());
  }

  /** Returns in words how this falls under half of {@code before}, if it does. */
  public Optional<String> dropFrom(TrafficSize before) {
    if (2 * demands < before.demands) {
      return Optional.of(Text.fill("the demands fell from %,d to %,d", before.demands, demands));
    }
    return 2 * traffic < before.traffic
        ? Optional.of(Text.fill("the traffic fell to %.3g%%", 100 * traffic / before.traffic))
        : Optional.empty();
  }
}
