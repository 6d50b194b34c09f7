package dev.weir.verify.program;

import dev.weir.Status;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import java.io.Serializable;

/**
 * The allowances of docs/proof.md.
 *
 * @param sense 1 if the objective is minimised, and −1 if it is maximised
 * @param early whether to apply the looser rules of version 1.0, which have a floor of 1
 */
record ProgramRules(Claims claims, double sense, boolean early) implements Serializable {
  /** A slope, or a row's rise along a ray, of at most this share of its parts counts as 0. */
  static final double FLAT = 1e-10;

  /** What a plain sum of doubles may lose, as a share of its parts. */
  static final double SUM_ROUNDING = 1e-13;

  private static final double EARLY_FLAT = 1e-8;

  /** A row whose terms nearly cancel is held to a size up to this many times smaller. */
  private static final double MOST_CANCELLATION = 100;

  /** Returns whether the status says that the point meets the rows. */
  boolean needsFeasiblePoint() {
    return claims.is(Status.OPTIMAL) || claims.is(Status.UNBOUNDED);
  }

  /** Returns by how much a row may miss a bound. */
  double allowedMiss(RowSum row, double bound) {
    double stated = Math.abs(bound);
    if (early) {
      // The floor must not let a row with small numbers be missed altogether.
      double own = bound == 0 ? 1 : Math.max(row.size, stated) / Math.sqrt(claims.allowed());
      return claims.allowed()
          * Math.max(row.size, claims.is(Status.OPTIMAL) ? 1 : Math.min(1, own));
    }
    return claims.allowed() * Math.min(row.size, Math.max(stated, row.size / MOST_CANCELLATION));
  }

  /** Returns the share of its parts by which a row may rise along a ray. */
  double allowedRise() {
    return early ? EARLY_FLAT : Faults.SLACK * FLAT;
  }

  /** Likewise for a quadratic form's curvature. */
  double allowedBend() {
    return early ? EARLY_FLAT : SUM_ROUNDING;
  }

  /** Returns what is added to a slope's parts before it is held against them. */
  double slopeFloor() {
    return early && !claims.is(Status.INFEASIBLE) ? 1 : Double.MIN_NORMAL;
  }

  /** Returns the share of that which is allowed to a variable that could go without end. */
  double allowedSlope() {
    if (claims.is(Status.INFEASIBLE)) {
      return early ? EARLY_FLAT : FLAT;
    }
    return claims.is(Status.OPTIMAL) && !early ? FLAT : Math.max(FLAT, claims.tolerance());
  }

  /** Returns the share of its parts by which a proof of infeasibility must hold. */
  double leastConflict() {
    return early ? 1e-15 : 1e-11 / Faults.SLACK;
  }

  /**
   * Returns a row's weight in the Lagrangian: positive on its upper bound, negative on its lower.
   */
  double weight(ProgramAnswer.Activity row) {
    if (claims.is(Status.UNBOUNDED)) {
      return 0;
    }
    return claims.is(Status.INFEASIBLE) ? row.price() : -sense * row.price();
  }

  double objectiveWeight() {
    return claims.is(Status.INFEASIBLE) ? 0 : sense;
  }
}
