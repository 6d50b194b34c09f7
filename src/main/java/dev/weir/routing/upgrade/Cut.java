package dev.weir.routing.upgrade;

import dev.weir.routing.block.Gains;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * What one condition's prices ask of any plan: Σ weight · modules ≥ needed. This is Σ price ·
 * capacity ≥ Σ volume · cheapest, scaled so that the largest weight is 1.
 */
record Cut(int[] gains, double[] weights, double needed) implements Serializable {
  /** A cut is met if it lacks no more than this share of a module. */
  static final double ROUNDING = 1e-9;

  /** A price below this share of the highest is what is left of an unfinished iteration. */
  private static final double NOISE = 0.02;

  /**
   * Returns the cuts of some prices: their own, and that of the links that they price highly, since
   * most often these are the links between two sides of the network and their exact prices equal.
   */
  static List<Cut> of(PlannedCondition condition, double[] prices, Gains gains, double module) {
    double top = Arrays.stream(prices).max().orElse(0);
    if (top == 0) {
      return List.of();
    }
    List<Cut> cuts = new ArrayList<>();
    for (DoubleUnaryOperator cleaned :
        List.<DoubleUnaryOperator>of(
            price -> price > top / 2 ? 1 : 0, price -> price > top * NOISE ? price / top : 0)) {
      double[] own = Arrays.stream(prices).map(cleaned).toArray();
      double[] worth = new double[gains.count()];
      gains.addWorth(own, worth);
      double largest = Arrays.stream(worth).max().orElse(0);
      double paid = condition.traffic().bill(condition.kept().splits(), own).cheapest();
      double needed = (paid - gains.worthOfCapacity(own)) / module / largest;
      int[] some = IntStream.range(0, worth.length).filter(g -> worth[g] > 0).toArray();
      if (largest > 0) {
        cuts.add(
            new Cut(
                some, Arrays.stream(some).mapToDouble(g -> worth[g] / largest).toArray(), needed));
      }
    }
    return cuts;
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

  /** Returns this cut, asking for more. */
  Cut raisedBy(double more) {
    return new Cut(gains, weights, needed + more);
  }
}
