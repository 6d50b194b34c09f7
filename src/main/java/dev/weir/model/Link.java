package dev.weir.model;

import java.io.Serializable;
import java.util.Set;

/**
 * A directed link.
 *
 * @param name its name, without a {@code |}
 * @param from the node that it leaves; may be empty where paths are given
 * @param to the node that it enters; may be empty where paths are given
 * @param capacity the most it carries: 0 if it is down, infinity for no limit
 * @param weight its length, for shortest paths
 * @param powerCost under power control, the cost of a unit of power
 * @param powerCost2 under power control, the cost of a unit of power squared
 * @param maxPower under power control, the most power it may use
 * @param latency its delay, for limits on routes, or NaN for its weight
 * @param tags words by which demands may avoid it
 * @param upgradeCost the cost of a unit of added capacity, or NaN for its weight
 * @param maxAdded the most capacity that an upgrade may add, or infinity
 */
public record Link(
    String name,
    String from,
    String to,
    double capacity,
    double weight,
    double powerCost,
    double powerCost2,
    double maxPower,
    double latency,
    Set<String> tags,
    double upgradeCost,
    double maxAdded)
    implements Serializable {
  /** The cost of power where a link gives none, as in Yu and Neely's experiment. */
  public static final double DEFAULT_POWER_COST = 0.25;

  /** The most power where a link gives none. */
  public static final double DEFAULT_MAX_POWER = 10;

  /** Checks the values. */
  public Link {
    Require.name("link", name);
    if (name.indexOf('|') >= 0) {
      throw new IllegalArgumentException(
          "the link name '" + name + "' holds a |, which joins the links of a path; rename it");
    }
    Require.atLeastZero("capacity", capacity);
    Require.finiteAtLeastZero("weight", weight);
    Require.finiteAtLeastZero("power_cost", powerCost);
    Require.finiteAtLeastZero("power_cost2", powerCost2);
    Require.finiteAtLeastZero("max_power", maxPower);
    Require.finiteAtLeastZero("latency", Double.isNaN(latency) ? weight : latency);
    Require.finiteAtLeastZero("upgrade_cost", Double.isNaN(upgradeCost) ? weight : upgradeCost);
    Require.atLeastZero("max_added", maxAdded);
    tags = Require.words("tags", tags);
  }

  /** Makes a link without tags, whose weight serves as its latency and its cost of upgrading. */
  public Link(
      String name,
      String from,
      String to,
      double capacity,
      double weight,
      double powerCost,
      double powerCost2,
      double maxPower) {
    this(
        name,
        from,
        to,
        capacity,
        weight,
        powerCost,
        powerCost2,
        maxPower,
        Double.NaN,
        Set.of(),
        Double.NaN,
        Double.POSITIVE_INFINITY);
  }

  /** Returns a link of length 1. */
  public static Link of(String name, String from, String to, double capacity) {
    return new Link(name, from, to, capacity, 1, DEFAULT_POWER_COST, 0, DEFAULT_MAX_POWER);
  }

  /** Returns this link with another length. */
  public Link withWeight(double length) {
    return new Link(
        name,
        from,
        to,
        capacity,
        length,
        powerCost,
        powerCost2,
        maxPower,
        latency,
        tags,
        upgradeCost,
        maxAdded);
  }

  /** Returns this link with power p in [0, most] costing {@code cost · p + cost2 · p²}. */
  public Link withPower(double cost, double cost2, double most) {
    return new Link(
        name, from, to, capacity, weight, cost, cost2, most, latency, tags, upgradeCost, maxAdded);
  }

  /** Returns this link with another capacity. */
  public Link withCapacity(double most) {
    return new Link(
        name,
        from,
        to,
        most,
        weight,
        powerCost,
        powerCost2,
        maxPower,
        latency,
        tags,
        upgradeCost,
        maxAdded);
  }

  /** Returns this link with a latency of its own. */
  public Link withLatency(double delay) {
    return new Link(
        name,
        from,
        to,
        capacity,
        weight,
        powerCost,
        powerCost2,
        maxPower,
        delay,
        tags,
        upgradeCost,
        maxAdded);
  }

  /** Returns this link with other tags. */
  public Link withTags(Set<String> words) {
    return new Link(
        name,
        from,
        to,
        capacity,
        weight,
        powerCost,
        powerCost2,
        maxPower,
        latency,
        words,
        upgradeCost,
        maxAdded);
  }

  /** Returns this link with a cost for each unit of added capacity, and a most to add. */
  public Link withUpgrade(double cost, double most) {
    return new Link(
        name,
        from,
        to,
        capacity,
        weight,
        powerCost,
        powerCost2,
        maxPower,
        latency,
        tags,
        cost,
        most);
  }

  /** Returns its latency, which is its weight where it has none of its own. */
  public double latencyOrWeight() {
    return Double.isNaN(latency) ? weight : latency;
  }

  /**
   * Returns the cost of a unit of added capacity, which is its weight where it has none of its own.
   */
  public double upgradeCostOrWeight() {
    return Double.isNaN(upgradeCost) ? weight : upgradeCost;
  }
}
