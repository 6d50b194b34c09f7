/**
 * A list or a matrix of demands enters; {@code Traffic} leaves. Read {@code DemandTables} first.
 */
@NullMarked
package dev.weir.io.read.demand;

import org.jspecify.annotations.NullMarked;
