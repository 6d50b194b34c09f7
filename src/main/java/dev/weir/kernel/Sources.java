package dev.weir.kernel;

import dev.weir.model.Utility;

/**
 * What each demand of a shard wants, and the exact step on its total rate.
 *
 * @param volume the most that each wants
 * @param weight the factor on each one's utility
 * @param utility each one's utility
 * @param inelastic whether every volume has to be carried in full, whatever it is worth
 */
public record Sources(double[] volume, double[] weight, Utility[] utility, boolean inelastic) {
  public int count() {
    return volume.length;
  }

  /** Returns what rate {@code y} is worth to a demand. */
  public double gain(int demand, double y) {
    return inelastic ? 0 : weight[demand] * utility[demand].value(y);
  }

  /** Returns what one more unit is worth to a demand at rate {@code y}. */
  public double marginal(int demand, double y) {
    return inelastic ? Double.POSITIVE_INFINITY : weight[demand] * utility[demand].slope(y);
  }

  /** Returns the rate y that minimises (y − center)² / (2 step) − weight · U(y). */
  double step(int demand, double center, double step) {
    if (inelastic) {
      return volume[demand];
    }
    double gain = step * weight[demand];
    double fairness = utility[demand] instanceof Utility.Fair fair ? fair.fairness() : Double.NaN;
    double y;
    if (fairness == 0) {
      y = Math.max(0, center + gain);
    } else if (fairness == 1) {
      y = ScalarStep.positiveRoot(1, -center, gain);
    } else {
      y = search(demand, -center / step, 1 / step, Math.max(center, 0));
    }
    return Math.min(y, volume[demand]);
  }

  /** Returns the rate, perhaps infinite, that is best for a demand at a price. */
  public double wanted(int demand, double price) {
    if (inelastic) {
      return volume[demand];
    }
    double y;
    if (utility[demand] instanceof Utility.Fair fair) {
      double ratio = weight[demand] / price;
      if (fair.fairness() == 0) {
        y = weight[demand] > price ? Double.POSITIVE_INFINITY : 0;
      } else {
        y = fair.fairness() == 1 ? ratio : Math.pow(ratio, 1 / fair.fairness());
      }
    } else {
      y = search(demand, price, 0, 0);
    }
    return Math.min(y, volume[demand]);
  }

  /** Returns the y in [0, volume] where price + curvature · y meets the marginal utility. */
  private double search(int demand, double price, double curvature, double guess) {
    double most = Math.min(volume[demand], Double.MAX_VALUE);
    if (price + curvature * most <= marginal(demand, most)) {
      return volume[demand];
    }
    RootSearch search = new RootSearch();
    search.start(guess, 0, most);
    double y;
    do {
      y = search.point();
    } while (search.report(price + curvature * y - marginal(demand, y), curvature));
    return search.point();
  }
}
