package dev.weir.solver;

import dev.weir.Status;
import org.jspecify.annotations.Nullable;

/**
 * The figures of the answer that a run would give now. One that is not known is NaN.
 *
 * @param verdict the status that the evidence proves, or null while it proves none
 * @param stale whether the shards lack variables that they need, which a restart brings in
 */
public record Assessment(
    double objective,
    double bound,
    double gap,
    double violation,
    @Nullable Status verdict,
    boolean stale) {}
