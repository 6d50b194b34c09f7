package dev.weir.verify.claims;

/**
 * The objective that a result's tables reach, and the bound that its prices prove.
 *
 * @param sense 1 if the objective is minimised, and −1 if it is maximised
 * @param scale what the gap is relative to
 * @param objectiveSize the size to which the objective's rounding is relative
 * @param boundSize the same for the bound
 */
public record Proof(
    double sense,
    double objective,
    double bound,
    double scale,
    double objectiveSize,
    double boundSize) {
  /** Returns how far rounding can move the bound. */
  public double leeway() {
    return 10 * Faults.ROUNDING * boundSize;
  }

  /** Returns the gap to the bound, with what huge prices that cancel could hide of it. */
  public double provenGap() {
    double beyond = sense * (objective - bound) + (scale > 0 ? 4 * Math.ulp(boundSize) : 0);
    return beyond <= 0 ? 0 : beyond / scale;
  }

  /** Returns by how much a written gap may differ from one that is worked out again. */
  public double allowedGapError(double gap) {
    return (Faults.SLACK - 1) * gap
        + (gap == 0 ? 0 : 10 * Faults.ROUNDING * objectiveSize / scale)
        + 1e-12;
  }

  /** Returns the relative distance between the objective and a bound. */
  public double gapTo(double someBound) {
    return objective == someBound ? 0 : Math.abs(objective - someBound) / scale;
  }
}
