/**
 * One condition's traffic enters, to be carried in full over all routes, and its flows and prices
 * leave. Conditions share the paths that they do not change, and step only the demands that matter,
 * so that thousands fit in memory. Read {@code ConditionBlock} first.
 */
@NullMarked
package dev.weir.routing.block;

import org.jspecify.annotations.NullMarked;
