/**
 * A program's shard at rest: its columns, functions and blocks in flat arrays, which the other
 * packages read. Read {@code ShardLayout} first.
 */
@NullMarked
package dev.weir.kernel.layout;

import org.jspecify.annotations.NullMarked;
