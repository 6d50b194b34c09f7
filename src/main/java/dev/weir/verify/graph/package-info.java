/**
 * The verifier's own searches. Links enter as a {@code Graph}, which is the file to read first, and
 * prices of routes and loads of shortest paths leave.
 */
@NullMarked
package dev.weir.verify.graph;

import org.jspecify.annotations.NullMarked;
