package dev.weir.routing;

import dev.weir.kernel.ProgramShard;
import dev.weir.kernel.ShardBuilder;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.RoutingAnswer;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What the links charge for their loads. Every routing maximises the demands' gains less that
 * charge. A new objective is a subclass and a line in {@link #of}; the methods here are those of a
 * link that is free up to its capacity.
 */
abstract class Objective implements Serializable {
  private static final long serialVersionUID = 1;

  static Objective of(Routing routing) {
    return switch (routing.objective()) {
      case FAIR, THROUGHPUT -> routing.hasPower() ? new PowerControl() : new MaxUtility();
      case UTILIZATION -> new MinUtilization();
      case COST, DELAY -> throw new UnsupportedOperationException();
    };
  }

  /** Returns whether every volume is carried in full; the charge is then the whole objective. */
  abstract boolean carriesAll();

  /** Returns the most that a link can carry. */
  double limit(Link link) {
    return link.capacity();
  }

  /** Returns the demands' gain less the charge for loads that the links can carry. */
  double value(Topology topology, double gain, double[] loads) {
    return gain;
  }

  /** Returns the most that a link can earn at a price, less its charge: its part of the bound. */
  double profit(Topology topology, int link, double price) {
    return price * topology.limit[link];
  }

  /** Returns the bound that the demands' surplus and the links' profit prove. */
  double bound(double surplus, double profit) {
    return surplus + profit;
  }

  /** Returns the factor that brings prices which earn {@code profit} to the scale users read. */
  double priceScale(double profit) {
    return 1;
  }

  /** Returns the worst relative overload. */
  double violation(Topology topology, double[] loads) {
    return Math.max(0, topology.peak(loads) - 1);
  }

  /** Returns whether more traffic on a link with room is free, so that the repair adds it. */
  boolean fillsSpareCapacity() {
    return false;
  }

  /** Returns how many variables the links have; with any, each row is load − supply ≤ 0. */
  int variables(Topology topology) {
    return 0;
  }

  /**
   * Adds the links' variables, and returns the shard that steps them.
   *
   * @param loads the loads at the start
   * @param mostUtilization a limit on the peak, for a method that needs every variable bounded
   */
  ProgramShard build(
      ShardBuilder builder, RoutingModel model, double[] loads, double mostUtilization) {
    return builder.build();
  }

  /** Returns whether the rows are nonlinear in the paper's own form of the program. */
  boolean hasCurvedRows() {
    return false;
  }

  /**
   * Guesses each link's price, as its natural size.
   *
   * @param traffic what each link is likely to carry
   * @param worth what that is worth to the demands
   */
  double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    double allTraffic = 0;
    double allWorth = 0;
    for (int l = 0; l < traffic.length; l++) {
      allTraffic += traffic[l];
      allWorth += worth[l];
    }
    double mean = allWorth > 0 && allTraffic > 0 ? allWorth / allTraffic : 1;
    double[] prices = new double[traffic.length];
    Arrays.setAll(prices, l -> halfway(worth[l] / traffic[l], mean));
    return prices;
  }

  /** Returns the geometric mean of a link's own guess, if it has one, and the network's. */
  static double halfway(double own, double mean) {
    return own > 0 && Double.isFinite(own) ? Math.sqrt(own) * Math.sqrt(mean) : mean;
  }

  /** Returns a link's row of the answer. */
  RoutingAnswer.Load row(Link link, double load, double price) {
    return row(link, load, price, link.capacity(), Double.NaN);
  }

  static RoutingAnswer.Load row(
      Link link, double load, double price, double available, double power) {
    return new RoutingAnswer.Load(
        link.name(),
        link.from(),
        link.to(),
        link.capacity(),
        load,
        load == 0 ? 0 : load / available,
        price,
        power);
  }
}
