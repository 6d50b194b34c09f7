package dev.weir.io.read.network;

import dev.weir.model.Link;

/**
 * What links get where their file is silent.
 *
 * @param capacity NaN refuses a link without one
 * @param duplex whether each directed link gets a reverse
 */
public record LinkDefaults(double capacity, boolean duplex, double powerCost, double maxPower) {
  /** The defaults where no option is given. */
  public static final LinkDefaults NONE =
      new LinkDefaults(Double.NaN, false, Link.DEFAULT_POWER_COST, Link.DEFAULT_MAX_POWER);
}
