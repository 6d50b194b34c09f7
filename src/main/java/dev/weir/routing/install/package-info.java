/**
 * Optimal flows enter, and flows that routers can take leave: few splits, in whole shares. Read
 * {@code Installation} first.
 */
@NullMarked
package dev.weir.routing.install;

import org.jspecify.annotations.NullMarked;
