/** Turns files and Datasets into the rows of a problem. Not part of the public API. */
@NullMarked
package dev.weir.io.read;

import org.jspecify.annotations.NullMarked;
