/**
 * Runs work on every part of some data and adds up the results, on threads or on Spark. It knows
 * nothing of what the work computes. Rows enter as {@link dev.weir.engine.Parts}, become {@link
 * dev.weir.engine.Shards}, and each pass over those returns {@link dev.weir.engine.Totals}. Read
 * {@link dev.weir.engine.Engine} first. Not part of the public API.
 */
@NullMarked
package dev.weir.engine;

import org.jspecify.annotations.NullMarked;
