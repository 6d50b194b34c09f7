package dev.weir.model;

/** What a rate y is worth to a demand: a concave function that never falls. */
public sealed interface Utility extends ScalarFunction {
  /** Returns y. */
  static Utility linear() {
    return new Fair(0);
  }

  /** Returns ln y. */
  static Utility log() {
    return new Fair(1);
  }

  /** Returns ln(1 + y). */
  static Utility log1p() {
    return new Log1p();
  }

  @Override
  default boolean isConcave() {
    return true;
  }

  @Override
  default double domainStart() {
    return 0;
  }

  /**
   * The α-fair utility: y^(1−α)/(1−α), and ln y for α = 1.
   *
   * @param fairness α, at least 0
   */
  record Fair(double fairness) implements Utility {
    /** Checks the value. */
    public Fair {
      Require.finiteAtLeastZero("fairness", fairness);
    }

    @Override
    public double value(double y) {
      if (fairness == 0) {
        return y;
      }
      return fairness == 1 ? Math.log(y) : Math.pow(y, 1 - fairness) / (1 - fairness);
    }

    @Override
    public double slope(double y) {
      if (fairness == 0) {
        return 1;
      }
      return fairness == 1 ? 1 / y : Math.pow(y, -fairness);
    }
  }

  /** ln(1 + y). */
  record Log1p() implements Utility {
    @Override
    public double value(double y) {
      return Math.log1p(y);
    }

    @Override
    public double slope(double y) {
      return 1 / (1 + y);
    }
  }

  /**
   * The caller's own utility.
   *
   * @param function on y ≥ 0, either a concave gain that never falls, or a convex loss that never
   *     rises, whose negative is then the utility
   */
  record Custom(ScalarFunction function) implements Utility {
    @Override
    public double value(double y) {
      return function.isConcave() ? function.value(y) : -function.value(y);
    }

    @Override
    public double slope(double y) {
      return function.isConcave() ? function.slope(y) : -function.slope(y);
    }
  }
}
