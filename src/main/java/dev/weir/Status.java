package dev.weir;

/** How a run ended. Later releases may add values. */
public enum Status {
  /** The answer is feasible and proven to be within the tolerance of the best. */
  OPTIMAL,
  /** The iteration limit came first. */
  ITERATION_LIMIT,
  /** The time limit came first. */
  TIME_LIMIT,
  /** The listener asked to stop. */
  STOPPED,
  /** No point meets the constraints, and the prices prove it. */
  INFEASIBLE,
  /** The objective improves without end along a ray. */
  UNBOUNDED,
  /** A NaN or an overflow ended the run. */
  NUMERICAL_ERROR,
  /**
   * The routing is feasible and keeps to its limits on paths and shares, but rounding to them may
   * have cost more than the tolerance: at most the gap.
   */
  ROUNDED,
  /** The convex problem is solved, but no rounding of it was found that carries every volume. */
  UNROUNDED
}
