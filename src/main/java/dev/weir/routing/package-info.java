/**
 * Routing. A network's rows enter, and flows leave with the prices that prove them. Read {@link
 * dev.weir.routing.Router} first; {@code Objective} says what the links charge, and {@code
 * PathSource} where the paths come from. Not part of the public API.
 */
@NullMarked
package dev.weir.routing;

import org.jspecify.annotations.NullMarked;
