package dev.weir.routing.upgrade;

import dev.weir.routing.block.Gains;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import java.io.Serializable;
import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What one condition's prices ask of any plan: Σ weight · modules ≥ needed. This is Σ price ·
 * capacity ≥ Σ volume · cheapest, scaled so that the largest weight is 1.
 */
record Cut(int[] gains, double[] weights, double needed) implements Serializable {
  /** A cut is met if it lacks no more than this share of a module. */
  private static final double ROUNDING = 1e-6;

  /** A price below this share of the highest is what is left of an unfinished iteration. */
  private static final double NOISE = 0.02;

  /**
   * Returns the cut that some modules break most, of those that some prices suggest. Most often the
   * exact prices are equal, on the links between two sides of the network. If none is broken, it is
   * the cut of the prices as they are.
   */
  static Optional<Cut> of(
      PlannedCondition condition, double[] prices, Gains gains, double module, double[] modules) {
    if (Arrays.stream(prices).noneMatch(price -> price > 0)) {
      return Optional.empty();
    }
    Topology topology = condition.traffic().topology();
    CheapestRoutes routes = new CheapestRoutes(topology).price(prices);
    // A price above that of the way around its link adds nothing to what the traffic pays.
    double[] least =
        topology.each(
            l ->
                prices[l] > 0
                    ? routes.cost(topology.from()[l], topology.to()[l], RouteLimit.NONE)
                    : 0);
    double top = Arrays.stream(least).max().orElse(0);
    return Stream.of(
            topology.each(l -> least[l] > top / 2 ? 1 : 0),
            topology.each(l -> least[l] > top * NOISE ? least[l] : 0))
        .flatMap(own -> exactly(condition, own, gains, module).stream())
        .filter(cut -> cut.isBrokenBy(modules))
        .max(Comparator.comparingDouble(cut -> cut.lacking(modules)))
        .or(() -> exactly(condition, prices, gains, module));
  }

  private static Optional<Cut> exactly(
      PlannedCondition condition, double[] prices, Gains gains, double module) {
    double[] worth = new double[gains.count()];
    gains.addWorth(prices, worth);
    double largest = Arrays.stream(worth).max().orElse(0);
    double paid = condition.traffic().bill(condition.kept().splits(), prices).cheapest();
    int[] some = IntStream.range(0, worth.length).filter(g -> worth[g] > 0).toArray();
    double[] weights = Arrays.stream(some).mapToDouble(g -> worth[g] / largest).toArray();
    double needed = (paid - gains.worthOfCapacity(prices)) / module / largest;
    return largest > 0 ? Optional.of(new Cut(some, weights, needed)) : Optional.empty();
  }

  /** Returns by how much some modules fall short. */
  double lacking(double[] modules) {
    double lacking = needed;
    for (int i = 0; i < gains.length; i++) {
      lacking -= weights[i] * modules[gains[i]];
    }
    return lacking;
  }

  boolean isBrokenBy(double[] modules) {
    return lacking(modules) > ROUNDING;
  }

  /**
   * Returns the stronger cut that follows because modules are whole: its mixed-integer rounding.
   */
  Cut rounded() {
    double whole = Math.ceil(needed - ROUNDING);
    double part = Math.min(1, needed - (whole - 1));
    return new Cut(
        gains, Arrays.stream(weights).map(weight -> Math.min(1, weight / part)).toArray(), whole);
  }

  /** Returns this cut, asking for more. */
  Cut raisedBy(double more) {
    return new Cut(gains, weights, needed + more);
  }
}
