/**
 * One shard of a routing, and the passes over it: prices enter, and sums over its flows leave. Only
 * this package changes a shard. Read {@code RoutingSubproblem} first.
 */
@NullMarked
package dev.weir.routing.shard;

import org.jspecify.annotations.NullMarked;
