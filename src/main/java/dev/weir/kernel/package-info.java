/**
 * The arithmetic of one shard, in primitive arrays. The coupling rows' weights enter, and the
 * shard's share of those rows' sums leaves. Read {@code Shard} first; {@code ProgramShard} steps
 * any blocks, {@code DemandShard} a routing's demands, and {@code VirtualQueues} updates the
 * weights. It knows nothing of Spark, files or threads. Not part of the public API.
 */
@NullMarked
package dev.weir.kernel;

import org.jspecify.annotations.NullMarked;
