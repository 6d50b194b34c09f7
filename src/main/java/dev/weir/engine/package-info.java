/**
 * Runs work on every part of some data and adds up the results, on threads or on Spark. It knows
 * nothing of what the work computes. Not part of the public API.
 */
@NullMarked
package dev.weir.engine;

import org.jspecify.annotations.NullMarked;
