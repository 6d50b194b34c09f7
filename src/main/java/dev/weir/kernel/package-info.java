/**
 * Shards of blocks in primitive arrays: the proximal step, and each shard's share of the sums. It
 * knows nothing of Spark, files or threads. Not part of the public API.
 */
@NullMarked
package dev.weir.kernel;

import org.jspecify.annotations.NullMarked;
