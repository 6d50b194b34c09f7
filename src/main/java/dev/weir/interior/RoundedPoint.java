package dev.weir.interior;

import java.util.Arrays;

/**
 * Mends a point that has been rounded onto its bounds. A proof holds each row, and each variable's
 * slope, to a share of its own terms. So a row of nothing but noise passes only when rounded, and a
 * row of small true terms only when not: whatever breaks an equation by its rounding is put back.
 */
final class RoundedPoint {
  /** Putting one value back can break another equation, but such chains are short. */
  private static final int MOST_ROUNDS = 20;

  /** A third of what a proof allows a slope, as a share of its parts. */
  private static final double SLOPE_SHARE = 3e-11;

  private final QuadraticProgram program;
  private final double rowShare;
  private final double[] exact;
  private final double[] rounded;

  /** Each variable's slope, and then each row's value. */
  private final double[] sum;

  /** The sum of the same terms' absolute values. */
  private final double[] parts;

  /** For each broken equation, the change in a term from which on that is put back. */
  private final double[] blamed;

  private RoundedPoint(
      QuadraticProgram program, double[] exact, double[] rounded, double rowShare) {
    this.program = program;
    this.exact = exact;
    this.rounded = rounded;
    this.rowShare = rowShare;
    sum = new double[exact.length];
    parts = new double[exact.length];
    blamed = new double[exact.length];
  }

  /**
   * Puts entries of {@code exact} back into {@code rounded}; both are x and then w.
   *
   * @param rowShare the share of its terms by which a row may be missed
   */
  static void mend(QuadraticProgram program, double[] exact, double[] rounded, double rowShare) {
    RoundedPoint point = new RoundedPoint(program, exact, rounded, rowShare);
    for (int round = 0; round < MOST_ROUNDS && point.putBack(); round++) {}
  }

  /** Returns whether anything was put back. */
  private boolean putBack() {
    Arrays.fill(sum, 0);
    Arrays.fill(parts, 0);
    Arrays.fill(blamed, 0);
    for (int e = 0; e < program.entry().length; e++) {
      add(program.first()[e], program.second()[e], program.entry()[e]);
      if (program.first()[e] != program.second()[e]) {
        add(program.second()[e], program.first()[e], program.entry()[e]);
      }
    }
    for (int i = 0; i < blamed.length; i++) {
      // The largest changes go back first, since the rest may then do no harm.
      blamed[i] = isBroken(i) ? blamed[i] / 1000 : Double.POSITIVE_INFINITY;
    }
    boolean changed = false;
    for (int e = 0; e < program.entry().length; e++) {
      changed |= restore(program.first()[e], program.second()[e], program.entry()[e]);
      changed |= restore(program.second()[e], program.first()[e], program.entry()[e]);
    }
    return changed;
  }

  private void add(int equation, int of, double entry) {
    sum[equation] += entry * rounded[of];
    parts[equation] += Math.abs(entry * rounded[of]);
    blamed[equation] = Math.max(blamed[equation], change(of, entry));
  }

  private double change(int of, double entry) {
    return Math.abs(entry * (exact[of] - rounded[of]));
  }

  private boolean isBroken(int i) {
    double lower = program.lower()[i];
    double upper = program.upper()[i];
    if (i >= program.variables()) {
      return Math.max(lower - sum[i], sum[i] - upper) > rowShare * parts[i];
    }
    double slope = program.cost()[i] + sum[i];
    return Double.isInfinite(slope > 0 ? lower : upper)
        && Math.abs(slope) > SLOPE_SHARE * (Math.abs(program.cost()[i]) + parts[i]);
  }

  private boolean restore(int equation, int of, double entry) {
    boolean guilty = change(of, entry) > blamed[equation];
    if (guilty) {
      rounded[of] = exact[of];
    }
    return guilty;
  }
}
