/**
 * Routing. A network's rows enter, and flows leave with the prices that prove them. Read {@code
 * Router} first, then {@code RoutingRun}, which takes one solve through the packages below. Not
 * part of the public API.
 */
@NullMarked
package dev.weir.routing;

import org.jspecify.annotations.NullMarked;
