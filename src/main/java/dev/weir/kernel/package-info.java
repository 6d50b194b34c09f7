/**
 * The arithmetic of one shard, in primitive arrays. The coupling rows' weights enter, and the
 * shard's share of those rows' sums leaves. Read {@code core.Shard} first: {@code
 * shard.ProgramShard} steps any blocks, and {@code demand.DemandShard} a routing's demands. It
 * knows nothing of Spark, files or threads. Not part of the public API.
 */
@NullMarked
package dev.weir.kernel;

import org.jspecify.annotations.NullMarked;
