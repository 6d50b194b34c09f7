package dev.weir.io.read;

import org.jspecify.annotations.Nullable;

/**
 * The files of a network, and the options that say how to read them.
 *
 * @param network the links, in any format
 * @param demands a file, {@link #ALL_PAIRS}, or null for the demands in the network's file
 * @param paths a table of paths, or null
 * @param nodes a table of coordinates, or null
 * @param demandScale the factor on every volume
 * @param defaultCapacity for links that give none; NaN refuses them
 * @param duplex whether each directed link gets a reverse
 * @param powerCost for links that give none
 * @param maxPower for links that give none
 */
public record NetworkFiles(
    String network,
    @Nullable String demands,
    @Nullable String paths,
    @Nullable String nodes,
    double demandScale,
    double defaultCapacity,
    boolean duplex,
    double powerCost,
    double maxPower) {
  /** In place of a file: one unlimited demand for each ordered pair of nodes. */
  public static final String ALL_PAIRS = "all-pairs";
}
