/**
 * A shard's demands enter, and the paths that they may use leave, as a {@code PathPool}. Read
 * {@code PathSource} first.
 */
@NullMarked
package dev.weir.routing.paths;

import org.jspecify.annotations.NullMarked;
