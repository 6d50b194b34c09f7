package dev.weir.verify.routing;

import dev.weir.model.Demand;
import dev.weir.verify.claims.Faults;
import java.io.Serializable;

/**
 * The rates that the demands would choose at some prices. Without any flows, they limit the traffic
 * that a routing with a given gap can carry.
 */
final class Choices implements Serializable {
  private static final long serialVersionUID = 1;

  private double chosen;

  /** Σ 1 / |weight · U″|, where each utility is flattest. */
  private double flatness;

  private double leastWeight = Double.POSITIVE_INFINITY;
  private double mostWeight;
  private boolean linear = true;

  void add(Demand demand, double rate, double most, double fairness) {
    WeightedUtility utility = WeightedUtility.of(demand, fairness);
    chosen += rate;
    flatness += 1 / utility.curvature(most);
    leastWeight = Math.min(leastWeight, demand.weight());
    mostWeight = Math.max(mostWeight, demand.weight());
    linear &= utility.fairness() == 0;
  }

  void addAll(Choices other) {
    chosen += other.chosen;
    flatness += other.flatness;
    leastWeight = Math.min(leastWeight, other.leastWeight);
    mostWeight = Math.max(mostWeight, other.mostWeight);
    linear &= other.linear;
  }

  boolean isLinear() {
    return linear;
  }

  /** Returns whether the utility fixes the traffic, since every unit is worth the same. */
  boolean fixesTraffic() {
    return linear && leastWeight >= mostWeight;
  }

  /**
   * Returns whether rates with this sum can have this utility, so far below the bound. A demand
   * that is d from its choice loses at least curvature · d² / 2, and the losses add up to at most
   * that.
   */
  boolean allows(double carried, double utility, double distance) {
    double room = 1 + 10 * Faults.ROUNDING;
    if (linear) {
      return mostWeight == 0
          || (carried * leastWeight <= utility * room && utility <= carried * mostWeight * room);
    }
    return !(Math.abs(carried - chosen) > Math.sqrt(2 * distance * flatness) + (room - 1) * chosen);
  }
}
