/**
 * A program's tables enter, and leave joined by name and dealt to shards. Read {@code Sharding}
 * first.
 */
@NullMarked
package dev.weir.program.input;

import org.jspecify.annotations.NullMarked;
