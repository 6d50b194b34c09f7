/**
 * The convex program of one set of shares for one or many periods, over columns that load links in
 * any fractions. Commodities and goals enter; shares, loads, prices and a bound leave. It knows no
 * names and no graph. Read {@link dev.weir.routing.shares.ShareProgram} first.
 */
@NullMarked
package dev.weir.routing.shares;

import org.jspecify.annotations.NullMarked;
