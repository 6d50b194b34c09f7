/**
 * A routing as the loop sees it: iterates enter, and the best flows leave with their bound. Read
 * {@code RoutingProblem} first.
 */
@NullMarked
package dev.weir.routing.stages;

import org.jspecify.annotations.NullMarked;
