/**
 * A file in one format enters; a {@code ParsedNetwork} or {@code Traffic} leaves. Read those first.
 */
@NullMarked
package dev.weir.io.read.network;

import org.jspecify.annotations.NullMarked;
