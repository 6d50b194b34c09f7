package dev.weir.routing.input;

import dev.weir.table.EarlierRouting;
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
  public static @Nullable WarmStart of(@Nullable EarlierRouting earlier) {
    return earlier == null ? null : new WarmStart(earlier.prices(), earlier.roundingGap());
  }
}
