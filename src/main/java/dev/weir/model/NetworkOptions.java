package dev.weir.model;

/**
 * How a network's tables are completed and changed as they are read.
 *
 * @param demandScale the factor on every volume
 * @param defaultCapacity for links that give none; NaN refuses them
 * @param duplex whether each link gets a reverse
 * @param powerCost for links that give none
 * @param maxPower for links that give none
 */
public record NetworkOptions(
    double demandScale, double defaultCapacity, boolean duplex, double powerCost, double maxPower) {
  /** The tables as they stand. */
  public static final NetworkOptions NONE =
      new NetworkOptions(1, Double.NaN, false, Link.DEFAULT_POWER_COST, Link.DEFAULT_MAX_POWER);

  /** Checks the factor. The other numbers are checked in the links that take them. */
  public NetworkOptions {
    Require.finiteAtLeastZero("demandScale", demandScale);
  }
}
