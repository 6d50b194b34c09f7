/** Where files are kept, for the readers and writers below. Not part of the public API. */
@NullMarked
package dev.weir.io;

import org.jspecify.annotations.NullMarked;
