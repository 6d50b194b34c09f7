package dev.weir.table;

import dev.weir.engine.Parts;
import dev.weir.model.Flow;
import java.util.Map;

/**
 * An earlier routing, to start from.
 *
 * @param prices the links' prices, by name
 * @param flows its flows
 */
public record EarlierRouting(Map<String, Double> prices, Parts<Flow> flows) {}
