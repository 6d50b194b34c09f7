/** Bytes to text, lines and numbers, for every format. Not part of the public API. */
@NullMarked
package dev.weir.io.read.text;

import org.jspecify.annotations.NullMarked;
