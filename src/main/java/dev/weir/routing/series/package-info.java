/**
 * Routes a series: a network and its volumes over time enter, and one routing for all periods
 * leaves, with its peak in each. The convex program is in {@code routing.shares}. Read {@link
 * dev.weir.routing.series.SeriesRouter} first.
 */
@NullMarked
package dev.weir.routing.series;

import org.jspecify.annotations.NullMarked;
