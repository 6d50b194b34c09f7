package dev.weir.kernel.step;

/**
 * Finds where a rising function crosses 0 within limits, by secant steps that fall back on
 * bisection. The caller evaluates the function, so that the hot loop needs no closure.
 */
public final class RootSearch {
  private static final int MOST_EVALUATIONS = 300;
  private static final double PRECISION = 1e-15;

  private double least;
  private double most;
  private double below;
  private double above;
  private double point;
  private double lastPoint;
  private double lastValue;
  private double lastStep;
  private double stepBefore;
  private double resolution;
  private int evaluations;

  public void start(double guess, double lowest, double highest) {
    least = lowest;
    most = highest;
    point = Math.max(lowest, Math.min(highest, guess));
    below = Double.NEGATIVE_INFINITY;
    above = Double.POSITIVE_INFINITY;
    evaluations = 0;
  }

  /** Returns where to evaluate next or, once the search is over, the root. */
  public double point() {
    return point;
  }

  /** Returns the greatest point known to have a negative value. */
  double below() {
    return below;
  }

  /** Returns the least point known to have a positive value. */
  double above() {
    return above;
  }

  boolean isBracketed() {
    return Double.isFinite(below) && Double.isFinite(above);
  }

  /**
   * Takes the value at {@link #point}, and returns whether the search goes on.
   *
   * @param slope a guess at the function's slope, for the first step; 0 if there is none
   */
  public boolean report(double value, double slope) {
    if (!(value < 0 ? point < most : value > 0 && point > least)
        || ++evaluations > MOST_EVALUATIONS) {
      return false;
    }
    if (value < 0) {
      below = point;
    } else {
      above = point;
    }
    double secant =
        evaluations == 1
            ? Math.abs(value) / slope
            : Math.abs(value * (point - lastPoint) / (value - lastValue));
    double step = isBracketed() ? narrowingStep(secant) : wideningStep(secant);
    if (step == 0) {
      return false;
    }
    lastPoint = point;
    lastValue = value;
    stepBefore = evaluations == 1 ? Double.POSITIVE_INFINITY : lastStep;
    lastStep = step;
    point = value < 0 ? Math.min(most, point + step) : Math.max(least, point - step);
    return true;
  }

  private double wideningStep(double secant) {
    if (evaluations == 1) {
      double step =
          Double.isFinite(secant) && secant > 0
              ? secant
              : 1e-3 * (point == 0 ? 1 : Math.abs(point));
      resolution = PRECISION * PRECISION * Math.min(step, most - least);
      return Math.max(step, PRECISION * Math.abs(point));
    }
    boolean trusted = evaluations < 5 && secant > 0 && secant < 8 * lastStep;
    return trusted
        ? Math.max(secant, PRECISION * Math.abs(point))
        : Math.max(8, evaluations) * lastStep;
  }

  /** Returns 0 once the bracket is as narrow as it can be. */
  private double narrowingStep(double secant) {
    double width = above - below;
    double smallest = PRECISION * Math.max(Math.abs(below), Math.abs(above)) + resolution;
    if (width <= 2 * smallest) {
      return 0;
    }
    // Brent's safeguard: the steps have to keep halving.
    boolean trusted =
        secant > 0 && secant < width - smallest && Math.max(secant, smallest) < stepBefore / 2;
    return trusted ? Math.max(secant, smallest) : width / 2;
  }
}
