/**
 * Edges from any format enter, as a {@code ParsedNetwork}; named {@code Links} and {@code
 * NodeNames} leave. Read {@code ParsedNetwork} first.
 */
@NullMarked
package dev.weir.io.read.network;

import org.jspecify.annotations.NullMarked;
