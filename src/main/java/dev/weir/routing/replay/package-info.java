/**
 * Applies a routing, unchanged, to other traffic and to failures. A result's shares, a series and
 * scenarios enter; each period's peak leaves, beside its own optimum. Read {@link
 * dev.weir.routing.replay.Replay} first.
 */
@NullMarked
package dev.weir.routing.replay;

import org.jspecify.annotations.NullMarked;
