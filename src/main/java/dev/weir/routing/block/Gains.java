package dev.weir.routing.block;

import dev.weir.model.Link;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/**
 * What can be bought. With gains y, link l carries {@code capacity[l] + unit[l] · y[ofLink[l]]}.
 *
 * @param ofLink each link's gain, which its reverse shares
 * @param cost what one of each gain costs
 * @param most each gain's limit, which may be infinite
 */
public record Gains(int[] ofLink, double[] capacity, double[] unit, double[] cost, double[] most)
    implements Serializable {
  /** A load may pass a capacity by this share, as sums in another order do. */
  public static final double ROUNDING = 1e-10;

  /**
   * Returns a gain for each link with its reverse.
   *
   * @param module what gains are multiples of, or 0
   */
  public static Gains of(List<Link> links, List<List<Integer>> groups, double module) {
    int[] ofLink = new int[links.size()];
    double[] cost = new double[groups.size()];
    double[] most = new double[groups.size()];
    for (int g = 0; g < most.length; g++) {
      most[g] = Double.POSITIVE_INFINITY;
      for (int l : groups.get(g)) {
        ofLink[l] = g;
        cost[g] += links.get(l).upgradeCostOrWeight();
        most[g] = Math.min(most[g], links.get(l).maxAdded());
      }
      most[g] = module > 0 ? module * Math.floor(most[g] / module * (1 + 1e-12)) : most[g];
    }
    double[] capacity = links.stream().mapToDouble(Link::capacity).toArray();
    double[] unit = Arrays.stream(capacity).map(own -> Double.isFinite(own) ? 1 : 0).toArray();
    return new Gains(ofLink, capacity, unit, cost, most);
  }

  /** Returns the one gain that scales all these capacities, which is the peak utilization. */
  static Gains peak(double[] capacities) {
    return new Gains(
        new int[capacities.length],
        Arrays.stream(capacities).map(own -> Double.isFinite(own) ? 0 : own).toArray(),
        Arrays.stream(capacities).map(own -> Double.isFinite(own) ? own : 0).toArray(),
        new double[] {1},
        new double[] {Double.POSITIVE_INFINITY});
  }

  public int count() {
    return cost.length;
  }

  public int links() {
    return ofLink.length;
  }

  /** Returns each link's capacity under a plan. */
  public double[] capacities(double[] plan) {
    double[] all = new double[links()];
    Arrays.setAll(all, l -> capacity[l] + (unit[l] == 0 ? 0 : unit[l] * plan[ofLink[l]]));
    return all;
  }

  /** Raises a plan to what some loads need. */
  public void raise(double[] plan, double[] loads) {
    for (int l = 0; l < ofLink.length; l++) {
      if (loads[l] > capacity[l] * (1 + ROUNDING)) {
        plan[ofLink[l]] = Math.max(plan[ofLink[l]], (loads[l] - capacity[l]) / unit[l]);
      }
    }
  }

  /** Returns the capacity of each gain's thinnest link, or 0 if none has a limit. */
  public double[] thinnest() {
    double[] thinnest = each(g -> Double.POSITIVE_INFINITY);
    for (int l = 0; l < ofLink.length; l++) {
      thinnest[ofLink[l]] = Math.min(thinnest[ofLink[l]], capacity[l]);
    }
    return each(g -> Double.isFinite(thinnest[g]) ? thinnest[g] : 0);
  }

  /** Returns the fewest whole modules that make up a plan. */
  public double[] modulesFor(double[] plan, double module) {
    double[] thinnest = thinnest();
    return each(
        g -> Math.max(0, Math.ceil((plan[g] - ROUNDING * (thinnest[g] + plan[g])) / module)));
  }

  public double costOf(double[] plan) {
    return IntStream.range(0, count()).mapToDouble(g -> cost[g] * plan[g]).sum();
  }

  /** Returns Σ price · capacity, before any gain. */
  public double worthOfCapacity(double[] prices) {
    double worth = 0;
    for (int l = 0; l < prices.length; l++) {
      worth += prices[l] > 0 ? prices[l] * capacity[l] : 0;
    }
    return worth;
  }

  /** Adds what one of each gain is worth at the links' prices. */
  public void addWorth(double[] prices, double[] sums) {
    for (int l = 0; l < ofLink.length; l++) {
      sums[ofLink[l]] += unit[l] * prices[l];
    }
  }

  /** Returns a value for each gain. */
  public double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, count()).mapToDouble(value).toArray();
  }

  public static boolean fits(double[] loads, double[] capacities) {
    for (int l = 0; l < loads.length; l++) {
      if (loads[l] > capacities[l] * (1 + ROUNDING)) {
        return false;
      }
    }
    return true;
  }
}
