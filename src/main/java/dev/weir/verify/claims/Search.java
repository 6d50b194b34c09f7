package dev.weir.verify.claims;

/** Finds where a convex function of one number is least, from its slopes. */
public final class Search {
  public static final double PRECISION = 1e-13;
  private static final double FARTHEST = 1e200;
  private static final int MAX_STEPS = 300;

  private Search() {}

  /** The slope at a point, on its right side if {@code side} is 1 and on its left if it is −1. */
  public interface Slope {
    double at(double point, double side);
  }

  /**
   * Two points with the minimum between them, so close that the better one is as good. If the
   * function falls without end, {@code far} is infinite.
   */
  public record Bracket(double near, double far) {}

  public static Bracket minimum(Slope slope, double start, double lower, double upper) {
    return minimum(slope, start, lower, upper, PRECISION);
  }

  /**
   * Searches until the error is {@code precision} times the first bracket's; 0 goes to the last
   * bit.
   */
  public static Bracket minimum(
      Slope slope, double start, double lower, double upper, double precision) {
    double side = start < upper && slope.at(start, 1) < 0 ? 1 : -1;
    double end = side > 0 ? upper : lower;
    double near = start;
    double nearRise = side * slope.at(start, side);
    for (double step = 1e-3 * (Math.abs(start) + 1e-3); nearRise < 0 && near != end; step *= 8) {
      if (step > FARTHEST) {
        return new Bracket(near, end);
      }
      double far = Math.max(lower, Math.min(upper, start + side * step));
      double farRise = side * slope.at(far, side);
      if (!(farRise < 0)) {
        return narrow(slope, new Bracket(near, far), nearRise, farRise, precision);
      }
      near = far;
      nearRise = farRise;
    }
    return new Bracket(near, near);
  }

  /** Takes secant steps, and halves the interval after each one that did not do as much. */
  private static Bracket narrow(
      Slope slope, Bracket first, double nearRise, double farRise, double precision) {
    double side = Math.signum(first.far() - first.near());
    double[] point = {first.near(), first.far()};
    double[] rise = {nearRise, farRise};
    double target = Double.POSITIVE_INFINITY;
    double before = Double.POSITIVE_INFINITY;
    for (int step = 0; step < MAX_STEPS; step++) {
      // By convexity, the better end is at most this far above the minimum.
      double error = Math.abs(point[1] - point[0]) * Math.min(-rise[0], rise[1]);
      target = Double.isFinite(target) ? target : precision * error;
      double part = rise[0] / (rise[0] - rise[1]);
      boolean secant = error <= before / 2 && part > 0 && part < 1;
      double next = point[0] + (point[1] - point[0]) * (secant ? part : 0.5);
      if (next == point[0] || next == point[1]) {
        next = (point[0] + point[1]) / 2;
      }
      if ((error <= target && Double.isFinite(error)) || next == point[0] || next == point[1]) {
        break;
      }
      before = error;
      double nextRise = side * slope.at(next, side);
      point[nextRise < 0 ? 0 : 1] = next;
      rise[nextRise < 0 ? 0 : 1] = nextRise;
    }
    return new Bracket(point[0], point[1]);
  }
}
