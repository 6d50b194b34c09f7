/**
 * Links enter as a numbered {@code Topology}, and routes over it leave: the cheapest that a {@code
 * RouteLimit} allows, the k shortest, and those that an IGP takes. Read {@code Topology} first, and
 * then {@code CheapestRoutes}.
 */
@NullMarked
package dev.weir.routing.graph;

import org.jspecify.annotations.NullMarked;
