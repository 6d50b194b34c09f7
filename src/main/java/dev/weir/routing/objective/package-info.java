/**
 * A {@code Routing} enters, and what every shard shares leaves: the {@code RoutingModel}, and what
 * the links charge in each {@code Formulation}. Read {@code Objective} first.
 */
@NullMarked
package dev.weir.routing.objective;

import org.jspecify.annotations.NullMarked;
