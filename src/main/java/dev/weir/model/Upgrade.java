package dev.weir.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The terms on which capacity is bought. What a unit costs, and how much may be added, is each
 * {@link Link}'s own. Instances are immutable: each {@code with} method returns a changed copy.
 *
 * <pre>{@code
 * Upgrade terms = Upgrade.cheapest().withModule(100).withHeadroom(0.2);
 * }</pre>
 */
public final class Upgrade {
  private final Routing routing;
  private final double module;

  private Upgrade(Routing routing, double module) {
    this.routing = routing;
    this.module = module;
  }

  /**
   * What one link gains.
   *
   * @param link the link as it was
   * @param added the capacity that it gains, as its reverse does
   * @param forcedBy the scenario with the highest price on the two, or the empty text if they gain
   *     nothing
   * @param forcedAt that price's period in a series, or the empty text
   */
  public record Purchase(Link link, double added, String forcedBy, String forcedAt)
      implements Serializable {
    /** Returns what this direction pays. */
    public double cost() {
      return added * link.upgradeCostOrWeight();
    }

    /** Returns the link with its new capacity, and with what may still be added to it. */
    public Link upgraded() {
      return link.withCapacity(link.capacity() + added)
          .withUpgrade(link.upgradeCost(), Math.max(0, link.maxAdded() - added));
    }
  }

  /**
   * One scenario in one period, under the plan.
   *
   * @param time the period, or the empty text outside a series
   * @param links the links that are out
   * @param cutOff how many demands have no route, whatever is bought
   * @param cutOffVolume the sum of their volumes
   * @param forcedCost Σ price · added: the part of the plan's cost that this condition accounts for
   * @param prices the links' prices that are above 0
   */
  public record Case(
      String scenario,
      String time,
      List<String> links,
      long cutOff,
      double cutOffVolume,
      double forcedCost,
      Map<String, Double> prices)
      implements Serializable {}

  /**
   * A demand that no purchase protects.
   *
   * @param volume its volume, or in a series its mean
   * @param scenarios how many scenarios leave it no route
   * @param first the first of those
   */
  public record Unprotected(
      String demand, String from, String to, double volume, long scenarios, String first)
      implements Serializable {}

  /** Returns the terms on which any amount can be bought, and filled to the brim. */
  public static Upgrade cheapest() {
    return new Upgrade(Routing.of(Routing.Objective.UTILIZATION), 0);
  }

  /** Returns these terms, with every gain a multiple of a module. */
  public Upgrade withModule(double size) {
    Require.that(
        size > 0 && Double.isFinite(size),
        "the module is " + size + "; it must be a finite number above 0");
    return new Upgrade(routing, size);
  }

  /** Returns these terms, with a share of every capacity kept free in every scenario. */
  public Upgrade withHeadroom(double share) {
    return new Upgrade(routing.withHeadroom(share), module);
  }

  /** Returns these terms, with more links or nodes out in every scenario. */
  public Upgrade withDown(List<String> names) {
    return new Upgrade(routing.withDown(names), module);
  }

  /** Returns these terms, with no route of more than so many times its demand's least latency. */
  public Upgrade withMaxStretch(double stretch) {
    return new Upgrade(routing.withMaxStretch(stretch), module);
  }

  /** Returns what gains are multiples of, or 0. */
  public double module() {
    return module;
  }

  /** Returns the routing that shows the plan to hold: its least peak is at most 1 - headroom. */
  public Routing routing() {
    return routing;
  }
}
