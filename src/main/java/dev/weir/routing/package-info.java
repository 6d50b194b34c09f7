/**
 * Turns a network into a program, finds its paths, and repairs and bounds its answers. It knows
 * nothing of files. Not part of the public API.
 */
@NullMarked
package dev.weir.routing;

import org.jspecify.annotations.NullMarked;
