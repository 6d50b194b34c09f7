package dev.weir.io.read.network;

/**
 * What links get where their file is silent.
 *
 * @param capacity NaN refuses a link without one
 * @param duplex whether each directed link gets a reverse
 */
public record LinkDefaults(double capacity, boolean duplex, double powerCost, double maxPower) {}
