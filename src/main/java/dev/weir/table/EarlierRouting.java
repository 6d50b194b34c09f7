package dev.weir.table;

import dev.weir.engine.Parts;
import dev.weir.model.Flow;
import java.util.Collection;
import java.util.HashMap;
import java.util.Map;

/**
 * An earlier routing, to start from.
 *
 * @param prices the links' prices, by name
 * @param flows its flows
 * @param roundingGap its gap if its status was rounded, and otherwise 0
 */
public record EarlierRouting(Map<String, Double> prices, Parts<Flow> flows, double roundingGap) {
  /** Takes the prices from the links' rows. A link that was down had no price to speak of. */
  public static EarlierRouting of(
      Collection<RoutingAnswer.Load> loads, Parts<Flow> flows, double roundingGap) {
    Map<String, Double> prices = new HashMap<>();
    loads.forEach(row -> prices.put(row.link(), row.capacity() > 0 ? row.price() : 0));
    return new EarlierRouting(prices, flows, roundingGap);
  }
}
