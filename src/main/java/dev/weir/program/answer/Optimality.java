package dev.weir.program.answer;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.proof.Lagrangian;
import dev.weir.program.answer.ConvergencePass.Maximum;
import dev.weir.program.answer.ConvergencePass.Measures;
import dev.weir.program.answer.ConvergencePass.Sum;

/**
 * A candidate's figures for the minimised objective, and the rule for {@code optimal} that
 * docs/proof.md states. Each figure that the rule looks at is a ratio of two things in one unit.
 *
 * @param violation the worst violation as results report it
 * @param strictViolation the worst violation over its row's own size
 * @param residual the largest slope that the bound leaves out, as a share of its parts
 * @param customResidual the same on a caller's own blocks, which then prove no bound
 */
public record Optimality(
    double objective,
    double bound,
    double gap,
    double violation,
    double strictViolation,
    double residual,
    double customResidual) {
  static final Optimality UNKNOWN =
      new Optimality(Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, Double.NaN, 0);

  /** A point may lie this far outside a block's set, relative to its size, from rounding. */
  private static final double SET_ROUNDING = 1e-10;

  /** An objective that cancels to 0 still has this share of its terms for a size. */
  private static final double SIZE_OF_ZERO = 1e-6;

  /** Where the terms nearly cancel, no gap is asked for below this share of them. */
  private static final double FINEST_GAP = 1e-12;

  static Optimality of(Measures measures, double constant, double tolerance) {
    Optimality held = of(measures, constant, tolerance, false);
    Optimality strict = of(measures, constant, tolerance, true);
    return strict.gap <= Math.max(tolerance, 2 * held.gap) && Double.isFinite(strict.bound)
        ? strict
        : held;
  }

  /** Works the figures out, with or without following the slopes that are left to their ends. */
  private static Optimality of(
      Measures measures, double constant, double tolerance, boolean strict) {
    double objective = constant + measures.get(Sum.OBJECTIVE);
    double fall = measures.get(Sum.FALL) + (strict ? measures.get(Sum.HELD_BACK) : 0);
    double distance = fall - measures.get(Sum.PENALTY);
    // A point that gains from its violations can meet the bound far from the optimum.
    double doubt = Math.max(Math.abs(distance), measures.get(Sum.PRICED_VIOLATION));
    double excess = measures.get(Maximum.SET_EXCESS);
    double outside = excess <= SET_ROUNDING ? 0 : Math.max(1, excess);
    return new Optimality(
        objective,
        objective - distance,
        doubt == 0 ? 0 : doubt / size(measures, objective, distance, tolerance),
        Math.max(outside, measures.get(Maximum.VIOLATION)),
        Math.max(outside, measures.get(Maximum.STRICT_VIOLATION)),
        strict ? 0 : measures.get(Maximum.RESIDUAL),
        measures.get(Maximum.CUSTOM_RESIDUAL));
  }

  /** Returns |objective| + |bound|, with or without the constants, whichever is less. */
  private static double size(
      Measures measures, double objective, double distance, double tolerance) {
    double net = measures.get(Sum.NET_SIZE);
    double size =
        Math.min(
            Math.abs(objective) + Math.abs(objective - distance),
            Math.abs(net) + Math.abs(net - distance));
    double gross = measures.get(Sum.GROSS_SIZE);
    double terms = gross > 0 ? gross : measures.get(Sum.PENALTY_SIZE);
    boolean zero = size <= Lagrangian.ROUNDING * terms;
    double share = zero ? SIZE_OF_ZERO : Math.min(SIZE_OF_ZERO, FINEST_GAP / tolerance);
    return Math.max(size, share * terms + measures.get(Sum.ASYMPTOTES));
  }

  public boolean isFeasible(double tolerance) {
    return tolerance > 0 && strictViolation <= tolerance;
  }

  public boolean leavesOnlyRounding() {
    return residual <= Lagrangian.ROUNDING;
  }

  /** Returns whether the slopes that the prices leave are all that stands in the way. */
  public boolean lacksOnlyPrices(double tolerance) {
    return violation <= tolerance && lacksPrices(tolerance);
  }

  /** Returns whether the gap is closed, but for the slopes that the prices leave. */
  public boolean lacksPrices(double tolerance) {
    return gap <= tolerance && !leavesOnlyRounding();
  }

  boolean isOptimal(double tolerance) {
    return isFeasible(tolerance)
        && gap <= tolerance
        && leavesOnlyRounding()
        && customResidual <= tolerance;
  }

  /** Returns whether the bound is worth reporting: it is proven, or holds to the tolerance. */
  boolean hasBound(double tolerance) {
    return Double.isFinite(bound)
        && customResidual == 0
        && (leavesOnlyRounding() || residual <= tolerance);
  }

  /** Returns whether a run that stops at a limit should answer with this one, which came later. */
  boolean isBetterThan(Optimality earlier, double tolerance) {
    return !Double.isFinite(earlier.objective)
        || (Double.isFinite(objective)
            && (!earlier.hasBound(tolerance) || error() <= earlier.error()));
  }

  /** Returns whether this one has a bound, and is nearer the tolerance than another. */
  boolean improvesOn(Optimality other, double tolerance) {
    return hasBound(tolerance) && error() < other.error();
  }

  private double error() {
    return gap + violation;
  }

  void save(Packer out) {
    out.numbers(
        new double[] {objective, bound, gap, violation, strictViolation, residual, customResidual});
  }

  static Optimality restore(Unpacker in) {
    if (in.version() == 1) {
      // Its bound rested on a looser rule, so the first point after it takes its place.
      for (int figure = 0; figure < 6; figure++) {
        in.number();
      }
      in.flag();
      return UNKNOWN;
    }
    double[] f = in.numbers();
    return new Optimality(f[0], f[1], f[2], f[3], f[4], f[5], f[6]);
  }
}
