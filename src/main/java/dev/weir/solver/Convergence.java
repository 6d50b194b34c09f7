package dev.weir.solver;

import dev.weir.Status;
import org.jspecify.annotations.Nullable;

/**
 * The figures of the answer that a run would give now. One that is not known is NaN.
 *
 * @param primalLag the part of the gap that the point's infeasibility causes, over the rest
 * @param verdict the status that the evidence proves, or null while it proves none
 * @param need what has to happen before the next step
 */
public record Convergence(
    double objective,
    double bound,
    double gap,
    double violation,
    double primalLag,
    @Nullable Status verdict,
    Need need) {
  /** What a problem can ask of the method. */
  public enum Need {
    NOTHING,
    /** The shards lack variables that they need, which a restart brings in. */
    RESTART,
    /** The problem has been changed, and is to be set up anew. */
    FRESH_START
  }
}
