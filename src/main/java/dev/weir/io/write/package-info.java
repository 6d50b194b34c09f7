/**
 * An answer enters, and its result folder leaves; checkpoints are kept here too. Read {@link
 * dev.weir.io.write.ResultFolder} first, and {@link dev.weir.io.write.OutputTable} for the columns.
 * Not part of the public API.
 */
@NullMarked
package dev.weir.io.write;

import org.jspecify.annotations.NullMarked;
