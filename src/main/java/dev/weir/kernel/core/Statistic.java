package dev.weir.kernel.core;

/**
 * The scalars that follow the coupling rows in a shard's array of sums. Lengths are squared and
 * weighed by the inverse steps, τ for a variable and σ for a row.
 */
public enum Statistic {
  /** Σ (Δx)² / τ over one iteration. */
  PRIMAL_STEP,
  /** Σ (ΔW)² / σ over one iteration. */
  DUAL_STEP,
  /** Σ ΔW · Δg over one iteration. */
  INTERACTION,
  /** Σ (Δx)² / τ between the last two results. */
  PRIMAL_CHANGE,
  /** Σ σ (Δg)² between the last two results, over the rows that have a weight. */
  ROW_CHANGE,
  /** Σ (Δx)² / τ since the restart. */
  PRIMAL_TRAVEL,
  /** Σ (ΔW)² / σ since the restart. */
  DUAL_TRAVEL,
  /** Σ size · |Δx| / τ since the restart. */
  PRIMAL_DRIFT,
  /** Σ size · |ΔW| / σ since the restart. */
  DUAL_DRIFT,
  /** Σ size² / τ. */
  PRIMAL_MASS,
  /** Σ size² / σ. */
  DUAL_MASS;

  /** How many scalars follow the rows. */
  public static final int COUNT = values().length;

  /** Returns this scalar of {@code sums}. */
  public double of(double[] sums) {
    return sums[sums.length - COUNT + ordinal()];
  }

  public void add(double[] sums, double amount) {
    sums[sums.length - COUNT + ordinal()] += amount;
  }
}
