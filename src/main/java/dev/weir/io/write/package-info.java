/** What a run leaves behind: the result folder and the checkpoints. Not part of the public API. */
@NullMarked
package dev.weir.io.write;

import org.jspecify.annotations.NullMarked;
