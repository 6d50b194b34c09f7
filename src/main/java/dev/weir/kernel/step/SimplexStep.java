package dev.weir.kernel.step;

import java.util.Arrays;

/**
 * The step of a simplex or a cap whose variables have closed forms: it minimises Σ a x + q x² / 2 −
 * g ln(x + s) over a box, with Σ x = size or Σ x ≤ size. Under the set's multiplier μ each x(μ) is
 * known, and so is its derivative, so Newton's method from the last μ ends within a few
 * evaluations.
 */
final class SimplexStep {
  private static final double SUM_PRECISION = 1e-14;

  /** A logarithm is as good as straight, to rounding, over this share of its argument. */
  private static final double STRAIGHT = 1e-8;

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

  // At the last evaluation: x(μ) without its bounds, and −dx/dμ of that.
  private final double[] free;
  private final double[] response;

  private double totalResponse;
  private double magnitude;
  private int count;
  // The variables of the set at hand.
  private int from;
  private int to;

  SimplexStep(int capacity) {
    x = new double[capacity];
    slope = new double[capacity];
    curvature = new double[capacity];
    gain = new double[capacity];
    shift = new double[capacity];
    lower = new double[capacity];
    upper = new double[capacity];
    free = new double[capacity];
    response = new double[capacity];
  }

  void clear() {
    count = 0;
    to = 0;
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

  /**
   * Finds the minimiser of the next so many variables, and returns the multiplier. The set is kept
   * to whatever the accuracy.
   *
   * @param accuracy the share of its argument over which a logarithm may be taken as straight
   */
  double minimize(int variables, double size, boolean capped, double guess, double accuracy) {
    from = to;
    to += variables;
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
      double allowed = next < least ? least : next;
      if (correct(allowed - multiplier, size, allowed == least, accuracy)) {
        return allowed;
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
    for (int i = from; i < to; i++) {
      double a = slope[i] + multiplier;
      double q = curvature[i];
      double unbounded;
      double moves;
      if (gain[i] == 0) {
        moves = 1 / q;
        unbounded = a == 0 && q == 0 ? lower[i] : -a * moves;
      } else {
        double u = ScalarStep.positiveRoot(q, a - q * shift[i], gain[i]);
        moves = u * u / (q * u * u + gain[i]);
        unbounded = u - shift[i];
      }
      free[i] = unbounded;
      response[i] = moves;
      double value = clip(i, unbounded);
      // Which variables are within their bounds cannot be predicted, so sign bits stand for
      // branches.
      long within = (bits(lower[i] - unbounded) & bits(unbounded - upper[i])) >> 63;
      responses += Double.longBitsToDouble(bits(moves) & within);
      x[i] = value;
      sum += value;
      absolute += Math.abs(value);
    }
    magnitude = absolute;
    totalResponse = responses;
    return sum;
  }

  /**
   * Follows each x(μ) along its tangent for a change of the multiplier, which is exact for squares,
   * and returns whether that ends the search.
   */
  private boolean correct(double change, double size, boolean mayFallShort, double accuracy) {
    if (!Double.isFinite(change)) {
      return false;
    }
    double straight = accuracy > STRAIGHT ? accuracy : STRAIGHT;
    double room = size;
    for (int i = from; i < to; i++) {
      double move = change * response[i];
      if (gain[i] != 0 && !(Math.abs(move) <= straight * (free[i] + shift[i]))) {
        return false;
      }
      x[i] = clip(i, free[i] - move);
      room -= x[i];
    }
    return (mayFallShort ? -room : Math.abs(room)) <= SUM_PRECISION * magnitude;
  }

  private double clip(int i, double value) {
    return Math.max(lower[i], Math.min(upper[i], value));
  }

  private static long bits(double value) {
    return Double.doubleToRawLongBits(value);
  }

  /** Returns the nearest multiplier at which one variable alone takes the room, or all it can. */
  private double absorbing(double room) {
    double nearest = room > 0 ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    for (int i = from; i < to; i++) {
      double at = clip(i, free[i]);
      if (room > 0 ? at < upper[i] : at > lower[i]) {
        // Halfway to a pole at most, since no multiplier reaches it.
        double aim = clip(i, gain[i] == 0 ? at + room : Math.max(at + room, (at - shift[i]) / 2));
        double price =
            (gain[i] == 0 ? 0 : gain[i] / (aim + shift[i])) - slope[i] - curvature[i] * aim;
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
    double[] far = Arrays.copyOfRange(x, from, to);
    double room = size - sum(above);
    for (int i = from; i < to; i++) {
      x[i] = Math.min(upper[i], x[i] + room / (room + over) * Math.max(0, far[i - from] - x[i]));
    }
    return above;
  }
}
