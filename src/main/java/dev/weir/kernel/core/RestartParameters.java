package dev.weir.kernel.core;

import java.io.Serializable;

/**
 * The settings of a restart, which renews the steps. Each variable has a size s and each row a size
 * r; then τ = s / Σ |A| r and σ = r / Σ |A| s are stable whatever the sizes are.
 *
 * @param rowSizes r of the coupling rows
 * @param primalDrift the mean of |Δx| / s since the last restart, or 0 to keep the sizes
 * @param dualDrift likewise, of |ΔW| / r
 * @param discard whether to go back to the result before the last
 */
public record RestartParameters(
    double[] rowSizes, double primalDrift, double dualDrift, boolean discard)
    implements Serializable {}
