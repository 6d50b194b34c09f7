/**
 * Rows of demands and paths enter, and each shard's checked {@code ShardDemands} leave. Read {@code
 * DemandSharding} first.
 */
@NullMarked
package dev.weir.routing.input;

import org.jspecify.annotations.NullMarked;
