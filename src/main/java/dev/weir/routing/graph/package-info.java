/**
 * Links enter as a numbered {@code Topology}, and routes over it leave. Read {@code Topology}
 * first.
 */
@NullMarked
package dev.weir.routing.graph;

import org.jspecify.annotations.NullMarked;
