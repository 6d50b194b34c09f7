/**
 * What every shard shares with the loop: rows' sums enter, and weights and step lengths leave. Read
 * {@code Shard} first, then {@code VirtualQueues}.
 */
@NullMarked
package dev.weir.kernel.core;

import org.jspecify.annotations.NullMarked;
