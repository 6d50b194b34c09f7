/**
 * A solver's packed state enters, and leaves whole or is refused. Read {@code CheckpointFolder}
 * first.
 */
@NullMarked
package dev.weir.io.write.checkpoint;

import org.jspecify.annotations.NullMarked;
