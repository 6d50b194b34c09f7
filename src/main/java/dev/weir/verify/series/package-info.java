/**
 * Checks results over time: a routing for a series, and a replay. The inputs and the result's
 * tables enter, and a verdict leaves. Read {@link dev.weir.verify.series.SeriesCheck} first.
 */
@NullMarked
package dev.weir.verify.series;

import org.jspecify.annotations.NullMarked;
