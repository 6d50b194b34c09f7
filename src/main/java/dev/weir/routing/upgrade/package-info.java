/**
 * A network, its conditions and the terms of buying capacity enter, and the cheapest plan leaves,
 * with the prices that bound what any plan costs. Read {@code Planner} first, and {@code
 * ConditionBlock} for the iteration.
 */
@NullMarked
package dev.weir.routing.upgrade;

import org.jspecify.annotations.NullMarked;
