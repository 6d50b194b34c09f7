package dev.weir.routing.objective;

import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Topology;
import java.io.Serializable;

/**
 * What the links charge for their loads. Every routing maximises the demands' gains less that
 * charge. A new objective is a subclass and a line in {@link #of}; the methods here are those of a
 * link that is free up to its capacity.
 */
public abstract class Objective implements Serializable {
  private static final long serialVersionUID = 1;

  static Objective of(Routing routing) {
    return switch (routing.objective()) {
      case FAIR, THROUGHPUT -> routing.hasPower() ? new PowerControl() : new MaxUtility();
      case UTILIZATION -> new MinUtilization();
      case COST -> new MinCost();
      case DELAY -> new MinDelay();
    };
  }

  /** Returns whether every volume is carried in full; if not, the demands choose their rates. */
  public boolean fixesVolumes() {
    return false;
  }

  /** Returns whether the user's figure is the links' charge, which is best when it is least. */
  public boolean minimizes() {
    return false;
  }

  /** Returns the most that a link can carry. */
  double limit(Link link) {
    return link.capacity();
  }

  /** Returns the charge for a unit of traffic over a unit of length. */
  public double toll() {
    return 0;
  }

  /** Returns a link's charge for its load, beside the toll. */
  public double charge(Topology topology, int link, double load) {
    return 0;
  }

  /** Returns all links' charge. */
  public double charge(Topology topology, double[] loads) {
    double charge = 0;
    for (int l = 0; l < topology.links(); l++) {
      charge += charge(topology, l, loads[l]);
    }
    return charge;
  }

  /** Returns whether a link's charge is strictly convex, so that all optima load it alike. */
  public boolean fixesLoad(Topology topology, int link) {
    return false;
  }

  /** Returns the most that a link can earn at a price, less its charge: its part of the bound. */
  public double profit(Topology topology, int link, double price) {
    return price * topology.limit()[link];
  }

  /** Returns the iteration's prices, changed where they would otherwise prove no bound. */
  public double[] admissible(Topology topology, double[] prices) {
    return prices;
  }

  /**
   * Returns the share of its limit that each link may be filled to, at no loss beside these loads.
   */
  public double ceiling(Topology topology, double[] loads) {
    return 1;
  }

  /**
   * Returns the highest peak utilization that is feasible, where scaling down is no repair. If it
   * is finite, a routing with room to spare is found first, for {@link #mixture}.
   */
  public double mostPeak() {
    return Double.POSITIVE_INFINITY;
  }

  /** Returns the share of a routing with room that has to be mixed into these loads. */
  public double mixture(Topology topology, double[] loads, double[] roomy, double toll) {
    double share = 0;
    for (int l = 0; l < topology.links(); l++) {
      double excess = loads[l] - mostPeak() * topology.limit()[l];
      share = excess > 0 ? Math.max(share, excess / (loads[l] - roomy[l])) : share;
    }
    return Math.min(1, share);
  }

  /** Returns whether more traffic on a link with room is free, so that the repair adds it. */
  public boolean fillsSpareCapacity() {
    return false;
  }

  /** Returns how many variables the links have; with any, each row is load − supply ≤ 0. */
  public int variables(Topology topology) {
    return 0;
  }

  /** Adds the links' variables, and returns the shard that steps them. */
  ProgramShard build(ShardBuilder builder, Topology topology, RoutingModel model, Supply start) {
    return builder.build();
  }

  /** Returns whether the rows are nonlinear in the paper's own form of the program. */
  public boolean hasCurvedRows() {
    return false;
  }

  /**
   * Guesses each link's price, as its natural size.
   *
   * @param traffic what each link is likely to carry
   * @param worth what that is worth to the demands
   */
  public double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    double allTraffic = 0;
    double allWorth = 0;
    for (int l = 0; l < traffic.length; l++) {
      allTraffic += traffic[l];
      allWorth += worth[l];
    }
    double mean = allWorth > 0 && allTraffic > 0 ? allWorth / allTraffic : 1;
    return topology.each(l -> halfway(worth[l] / traffic[l], mean));
  }

  /** Returns the geometric mean of a link's own guess, if it has one, and the network's. */
  public static double halfway(double own, double mean) {
    return own > 0 && Double.isFinite(own) ? Math.sqrt(own) * Math.sqrt(mean) : mean;
  }

  /** Returns the power that a link spends on a load, or NaN. */
  public double power(Link link, double load) {
    return Double.NaN;
  }

  /** Returns what a link could carry as it is run for a load. */
  public double available(Link link, double load) {
    return link.capacity();
  }
}
