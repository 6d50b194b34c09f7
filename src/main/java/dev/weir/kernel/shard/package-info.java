/**
 * A program's shard: variables and terms enter through {@code ShardBuilder}, and a {@code
 * ProgramShard} leaves, which scales and steps them. Read that first.
 */
@NullMarked
package dev.weir.kernel.shard;

import org.jspecify.annotations.NullMarked;
