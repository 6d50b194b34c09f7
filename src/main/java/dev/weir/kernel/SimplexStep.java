package dev.weir.kernel;

import java.util.Arrays;

/**
 * The step of a simplex or a cap whose variables have closed forms: it minimises Σ a x + q x² / 2 −
 * g ln(x + s) over a box, with Σ x = size or Σ x ≤ size. Under the set's multiplier μ each x(μ) is
 * known, and so is its derivative, so Newton's method from the last μ ends within a few
 * evaluations.
 */
final class SimplexStep {
  private static final double SUM_PRECISION = 1e-14;

  /** This near the size, one linear correction is exact but for rounding. */
  private static final double NEAR = 1e-8;

  /** After so many evaluations every other one bisects. */
  private static final int TRUSTED_EVALUATIONS = 12;

  private static final int MOST_EVALUATIONS = 300;

  /** The minimiser, in the order in which the variables were added. */
  final double[] x;

  private final double[] slope;
  private final double[] curvature;
  private final double[] gain;
  private final double[] shift;
  private final double[] lower;
  private final double[] upper;

  /** −dx/dμ at the last evaluation. */
  private final double[] response;

  private double totalResponse;
  private double magnitude;
  private int count;

  SimplexStep(int capacity) {
    x = new double[capacity];
    slope = new double[capacity];
    curvature = new double[capacity];
    gain = new double[capacity];
    shift = new double[capacity];
    lower = new double[capacity];
    upper = new double[capacity];
    response = new double[capacity];
  }

  void clear() {
    count = 0;
  }

  /** Adds a variable with finite bounds; q and g are at least 0. */
  void add(double a, double q, double g, double s, double least, double most) {
    int i = count++;
    slope[i] = a;
    curvature[i] = q;
    gain[i] = g;
    shift[i] = s;
    lower[i] = least;
    upper[i] = most;
  }

  /** Finds the minimiser, and returns the multiplier. */
  double minimize(double size, boolean capped, double guess) {
    double least = capped ? 0 : Double.NEGATIVE_INFINITY;
    double below = Double.NEGATIVE_INFINITY;
    double above = Double.POSITIVE_INFINITY;
    double multiplier = guess;
    for (int evaluations = 1; ; evaluations++) {
      double room = size - sum(multiplier);
      if (!(Math.abs(room) > SUM_PRECISION * magnitude) || (room > 0 && multiplier == least)) {
        return multiplier;
      }
      double next = multiplier - room / totalResponse;
      if (Math.abs(room) <= NEAR * magnitude && next >= least && spread(room)) {
        return next;
      }
      above = room > 0 ? multiplier : above;
      below = room > 0 ? below : multiplier;
      if (Math.nextUp(below) >= above || evaluations == MOST_EVALUATIONS) {
        return interpolate(size, below, above, multiplier);
      }
      if (!(next > below && next < above)) {
        next = absorbing(room);
      }
      int late = evaluations - TRUSTED_EVALUATIONS;
      if (!Double.isFinite(next) || (late > 0 && late % 2 == 0)) {
        next =
            Double.isFinite(above - below)
                ? (below + above) / 2
                : multiplier + Math.scalb(next - multiplier, late);
      }
      next = next <= below ? Math.nextUp(below) : next >= above ? Math.nextDown(above) : next;
      next = next < least ? least : next;
      if (!(Math.abs(next) < Double.MAX_VALUE)) {
        // No variable can move that way, so the size is missed by rounding alone.
        return interpolate(size, below, above, multiplier);
      }
      multiplier = next;
    }
  }

  /** Minimises under a multiplier, and returns Σ x. */
  private double sum(double multiplier) {
    double sum = 0;
    double absolute = 0;
    double responses = 0;
    for (int i = 0; i < count; i++) {
      double a = slope[i] + multiplier;
      double q = curvature[i];
      double free;
      double moves;
      if (gain[i] == 0) {
        moves = 1 / q;
        free = a == 0 && q == 0 ? lower[i] : -a * moves;
      } else {
        double u = ScalarStep.positiveRoot(q, a - q * shift[i], gain[i]);
        moves = u * u / (q * u * u + gain[i]);
        free = u - shift[i];
      }
      double value = free <= lower[i] ? lower[i] : free > upper[i] ? upper[i] : free;
      moves = free > lower[i] && free < upper[i] ? moves : 0;
      x[i] = value;
      response[i] = moves;
      sum += value;
      absolute += Math.abs(value);
      responses += moves;
    }
    magnitude = absolute;
    totalResponse = responses;
    return sum;
  }

  /** Shares the room among the variables that respond, and returns whether all stay in bounds. */
  private boolean spread(double room) {
    boolean inside = true;
    for (int i = 0; i < count; i++) {
      x[i] += room * (response[i] / totalResponse);
      inside &= x[i] >= lower[i] && x[i] <= upper[i];
    }
    if (!inside) {
      for (int i = 0; i < count; i++) {
        x[i] = Math.max(lower[i], Math.min(upper[i], Double.isNaN(x[i]) ? lower[i] : x[i]));
      }
    }
    return inside;
  }

  /** Returns the nearest multiplier at which one variable alone takes the room, or all it can. */
  private double absorbing(double room) {
    double nearest = room > 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      if (room > 0 ? x[i] < upper[i] : x[i] > lower[i]) {
        // Halfway to a pole at most, since no multiplier reaches it.
        double moved = gain[i] == 0 ? x[i] + room : Math.max(x[i] + room, (x[i] - shift[i]) / 2);
        double to = moved < lower[i] ? lower[i] : moved > upper[i] ? upper[i] : moved;
        double price =
            (gain[i] == 0 ? 0 : gain[i] / (to + shift[i])) - slope[i] - curvature[i] * to;
        nearest = (room > 0 ? price > nearest : price < nearest) ? price : nearest;
      }
    }
    return nearest;
  }

  /** Where the sum jumps at the multiplier, the answer lies between the two sides' points. */
  private double interpolate(double size, double below, double above, double multiplier) {
    if (!Double.isFinite(above - below)) {
      sum(multiplier);
      return multiplier;
    }
    double over = sum(below) - size;
    double[] far = Arrays.copyOf(x, count);
    double room = size - sum(above);
    for (int i = 0; i < count; i++) {
      x[i] = Math.min(upper[i], x[i] + room / (room + over) * Math.max(0, far[i] - x[i]));
    }
    return above;
  }
}
