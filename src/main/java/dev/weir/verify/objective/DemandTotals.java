package dev.weir.verify.objective;

import dev.weir.verify.claims.Faults;
import java.io.Serializable;

/** What some demands add to an objective and to its bound. */
public final class DemandTotals implements Serializable {
  private static final long serialVersionUID = 1;

  double utility;

  /**
   * The sum of the sizes of the terms of the utility and of the bound, which sets their rounding.
   */
  double size;

  /** Σ weight · U′(rate) · rate. */
  double scale;

  /** The demands' share of the bound: their best surpluses or, for given volumes, their costs. */
  double bound;

  double leastFairness = Double.POSITIVE_INFINITY;
  double mostFairness;
  double leastWeight = Double.POSITIVE_INFINITY;
  double mostWeight;

  /** The least weight of a demand whose utility is linear. */
  double leastLinearWeight = Double.POSITIVE_INFINITY;

  private double bought;

  /** Σ 1 / |weight · U″|, where each utility is flattest. */
  private double flatness;

  void add(WeightedUtility own, double rate, Purchase purchase) {
    bound += own.at(purchase.amount()) - purchase.cost();
    utility += own.at(rate);
    size += Math.abs(own.at(rate));
    scale += own.size(rate);
    bought += purchase.amount();
    flatness += 1 / own.curvature(purchase.most());
    leastFairness = Math.min(leastFairness, own.fairness());
    mostFairness = Math.max(mostFairness, own.fairness());
    leastWeight = Math.min(leastWeight, own.weight());
    mostWeight = Math.max(mostWeight, own.weight());
    leastLinearWeight =
        own.fairness() == 0 ? Math.min(leastLinearWeight, own.weight()) : leastLinearWeight;
  }

  public void addAll(DemandTotals other) {
    utility += other.utility;
    size += other.size;
    scale += other.scale;
    bound += other.bound;
    bought += other.bought;
    flatness += other.flatness;
    leastFairness = Math.min(leastFairness, other.leastFairness);
    mostFairness = Math.max(mostFairness, other.mostFairness);
    leastWeight = Math.min(leastWeight, other.leastWeight);
    mostWeight = Math.max(mostWeight, other.mostWeight);
    leastLinearWeight = Math.min(leastLinearWeight, other.leastLinearWeight);
  }

  /** Returns whether no demand with a utility has been added. */
  public boolean isEmpty() {
    return mostWeight == 0;
  }

  public boolean isLinear() {
    return mostFairness == 0;
  }

  /**
   * Returns whether all have one fairness above 1, so that a unit of rate only scales their sum.
   */
  public boolean ignoresUnit() {
    return leastFairness > 1 && leastFairness >= mostFairness;
  }

  public double mostFairness() {
    return mostFairness;
  }

  public double leastLinearWeight() {
    return leastLinearWeight;
  }

  /** Returns whether the utility fixes the traffic, since every unit is worth the same. */
  public boolean fixesTraffic() {
    return isLinear() && leastWeight >= mostWeight;
  }

  /**
   * Returns whether rates with this sum can have this utility, so far below the bound. A demand
   * that is d from its choice loses at least curvature · d² / 2, and the losses add up to at most
   * that.
   */
  public boolean allows(double carried, double itsUtility, double distance) {
    double room = 1 + 10 * Faults.ROUNDING;
    if (isLinear()) {
      return isEmpty()
          || (carried * leastWeight <= itsUtility * room
              && itsUtility <= carried * mostWeight * room);
    }
    return !(Math.abs(carried - bought) > Math.sqrt(2 * distance * flatness) + (room - 1) * bought);
  }
}
