package dev.weir.routing.input;

import dev.weir.routing.graph.Topology;
import dev.weir.table.answer.EarlierRouting;
import java.io.Serializable;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * The driver's part of an earlier result; its flows are in the shards.
 *
 * @param prices the links' prices, by name
 * @param roundingGap what its rounding cost, or 0
 */
public record WarmStart(Map<String, Double> prices, double roundingGap) implements Serializable {
  /** Returns the prices by the links' numbers. A link that is new, down or unlimited has none. */
  public double[] prices(Topology topology) {
    return topology.each(
        l -> {
          double price = prices.getOrDefault(topology.link(l).name(), 0.0);
          return Double.isFinite(price) && price > 0 && topology.isPriced(l) ? price : 0;
        });
  }

  public static @Nullable WarmStart of(@Nullable EarlierRouting earlier) {
    return earlier == null ? null : new WarmStart(earlier.prices(), earlier.roundingGap());
  }
}
