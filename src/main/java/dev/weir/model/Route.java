package dev.weir.model;

import java.util.List;

/**
 * A path that a demand may use.
 *
 * @param name its name; if empty, it is named after its demand
 * @param demand the demand's name
 * @param links the names of its links, in order
 * @param maxRate the most it may carry, or infinity
 */
public record Route(String name, String demand, List<String> links, double maxRate) {
  /** Checks the values. */
  public Route {
    Require.name("path's demand", demand);
    Require.that(!links.isEmpty(), "the path has no links; list them, joined by |");
    Require.atLeastZero("max_rate", maxRate);
    links = List.copyOf(links);
  }
}
