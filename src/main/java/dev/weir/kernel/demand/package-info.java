/**
 * Links' weights enter, and the rates of a shard's demands leave, with the loads that they make.
 * Read {@code DemandShard} first.
 */
@NullMarked
package dev.weir.kernel.demand;

import org.jspecify.annotations.NullMarked;
