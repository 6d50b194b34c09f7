package dev.weir.model;

import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Traffic that wants to go from one node to another.
 *
 * @param name its name
 * @param from where it starts; may be empty where paths are given
 * @param to where it ends; may be empty where paths are given
 * @param volume the most it wants, or infinity for no limit
 * @param weight the factor on its utility
 * @param utility its own utility, or null for the objective's
 */
public record Demand(
    String name, String from, String to, double volume, double weight, @Nullable Utility utility)
    implements Serializable {
  /** Checks the values. */
  public Demand {
    Require.name("demand", name);
    Require.atLeastZero("volume", volume);
    Require.finiteAtLeastZero("weight", weight);
  }

  /** Returns a demand of weight 1. */
  public static Demand of(String name, String from, String to, double volume) {
    return new Demand(name, from, to, volume, 1, null);
  }

  /** Returns this demand with another weight. */
  public Demand withWeight(double factor) {
    return new Demand(name, from, to, volume, factor, utility);
  }

  /** Returns this demand with a utility of its own. */
  public Demand withUtility(Utility own) {
    return new Demand(name, from, to, volume, weight, own);
  }
}
