package dev.weir.verify.routing;

import dev.weir.model.Demand;
import dev.weir.model.Utility;

/**
 * A demand's weighted utility, worked out afresh.
 *
 * @param fairness α of y^(1−α)/(1−α), or of ln y if it is 1
 * @param offset what is added to the rate first: 1 for ln(1 + y), and otherwise 0
 */
record WeightedUtility(double weight, double fairness, double offset) {
  static WeightedUtility of(Demand demand, double usualFairness) {
    if (demand.utility() instanceof Utility.Log1p) {
      return new WeightedUtility(demand.weight(), 1, 1);
    }
    double fairness = demand.utility() instanceof Utility.Fair own ? own.fairness() : usualFairness;
    return new WeightedUtility(demand.weight(), fairness, 0);
  }

  double at(double rate) {
    if (fairness == 1) {
      return weight * (offset == 0 ? Math.log(rate) : Math.log1p(rate));
    }
    return weight * Math.pow(rate, 1 - fairness) / (1 - fairness);
  }

  /** Returns weight · U′(rate) · rate. */
  double size(double rate) {
    return weight * (offset == 0 ? Math.pow(rate, 1 - fairness) : rate / (1 + rate));
  }

  /** Returns |weight · U″(rate)|, which falls as the rate grows. */
  double curvature(double rate) {
    return fairness == 0 ? 0 : weight * fairness * Math.pow(rate + offset, -fairness - 1);
  }

  /** Returns the rate at which one more unit is worth just its price. */
  double wanted(double price) {
    if (fairness == 0) {
      return weight > price ? Double.POSITIVE_INFINITY : 0;
    }
    return Math.pow(weight / price, 1 / fairness) - offset;
  }
}
