/**
 * Weights and a point enter, and each block's proximal minimiser leaves. Read {@code PrimalStep}
 * first.
 */
@NullMarked
package dev.weir.kernel.step;

import org.jspecify.annotations.NullMarked;
