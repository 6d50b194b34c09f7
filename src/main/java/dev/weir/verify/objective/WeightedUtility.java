package dev.weir.verify.objective;

import dev.weir.model.Demand;
import dev.weir.model.Utility;

/**
 * A demand's weighted utility, worked out afresh.
 *
 * @param fairness α of y^(1−α)/(1−α), or of ln y if it is 1
 * @param offset what is added to the rate first: 1 for ln(1 + y), and otherwise 0
 * @param unit above a fairness of 1, the utility is unit · U(rate / unit)
 */
record WeightedUtility(double weight, double fairness, double offset, double unit) {
  static WeightedUtility of(Demand demand, double usualFairness, double unit) {
    if (demand.utility() instanceof Utility.Log1p) {
      return new WeightedUtility(demand.weight(), 1, 1, 1);
    }
    double fairness = demand.utility() instanceof Utility.Fair own ? own.fairness() : usualFairness;
    return new WeightedUtility(demand.weight(), fairness, 0, fairness > 1 ? unit : 1);
  }

  double at(double rate) {
    if (fairness == 1) {
      return weight * (offset == 0 ? Math.log(rate) : Math.log1p(rate));
    }
    return weight * unit * Math.pow(rate / unit, 1 - fairness) / (1 - fairness);
  }

  /** Returns weight · U′(rate) · rate. */
  double size(double rate) {
    return weight * (offset == 0 ? unit * Math.pow(rate / unit, 1 - fairness) : rate / (1 + rate));
  }

  /** Returns |weight · U″(rate)|, which falls as the rate grows. */
  double curvature(double rate) {
    return fairness == 0
        ? 0
        : weight * fairness * Math.pow(rate / unit + offset, -fairness - 1) / unit;
  }

  /** Returns the rate at which one more unit is worth just its price. */
  double wanted(double price) {
    if (fairness == 0) {
      return weight > price ? Double.POSITIVE_INFINITY : 0;
    }
    return unit * Math.pow(weight / price, 1 / fairness) - offset;
  }
}
