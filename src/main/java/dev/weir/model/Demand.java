package dev.weir.model;

import java.io.Serializable;
import java.util.Set;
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
 * @param trafficClass its class of priority, or empty
 * @param maxLatency the most that the latencies along its route may add up to, or infinity
 * @param avoid the tags of the links that it must not use
 */
public record Demand(
    String name,
    String from,
    String to,
    double volume,
    double weight,
    @Nullable Utility utility,
    String trafficClass,
    double maxLatency,
    Set<String> avoid)
    implements Serializable {
  /** Checks the values. */
  public Demand {
    Require.name("demand", name);
    Require.atLeastZero("volume", volume);
    Require.finiteAtLeastZero("weight", weight);
    Require.atLeastZero("max_latency", maxLatency);
    avoid = Require.words("avoid", avoid);
  }

  /** Makes a demand with no class and no limits on its routes. */
  public Demand(
      String name,
      String from,
      String to,
      double volume,
      double weight,
      @Nullable Utility utility) {
    this(name, from, to, volume, weight, utility, "", Double.POSITIVE_INFINITY, Set.of());
  }

  /** Returns a demand of weight 1. */
  public static Demand of(String name, String from, String to, double volume) {
    return new Demand(name, from, to, volume, 1, null);
  }

  /** Returns this demand with another weight. */
  public Demand withWeight(double factor) {
    return new Demand(name, from, to, volume, factor, utility, trafficClass, maxLatency, avoid);
  }

  /** Returns this demand with a utility of its own. */
  public Demand withUtility(Utility own) {
    return new Demand(name, from, to, volume, weight, own, trafficClass, maxLatency, avoid);
  }

  /** Returns this demand under another name. */
  public Demand withName(String other) {
    return new Demand(other, from, to, volume, weight, utility, trafficClass, maxLatency, avoid);
  }

  /** Returns this demand with another volume. */
  public Demand withVolume(double most) {
    return new Demand(name, from, to, most, weight, utility, trafficClass, maxLatency, avoid);
  }

  /** Returns this demand in a class of priority. */
  public Demand withClass(String priority) {
    return new Demand(name, from, to, volume, weight, utility, priority, maxLatency, avoid);
  }

  /** Returns this demand with a limit on the latency of its routes. */
  public Demand withMaxLatency(double most) {
    return new Demand(name, from, to, volume, weight, utility, trafficClass, most, avoid);
  }

  /** Returns this demand, kept off the links that have any of these tags. */
  public Demand withAvoid(Set<String> tags) {
    return new Demand(name, from, to, volume, weight, utility, trafficClass, maxLatency, tags);
  }

  /** Returns whether it limits its routes, by their latency or their tags. */
  public boolean hasLimits() {
    return maxLatency < Double.POSITIVE_INFINITY || !avoid.isEmpty();
  }
}
