/**
 * Prices or a ray enter, and a shard's share of the bound or the certificate leaves. Read {@code
 * Lagrangian} first.
 */
@NullMarked
package dev.weir.kernel.proof;

import org.jspecify.annotations.NullMarked;
