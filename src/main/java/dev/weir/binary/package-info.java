/** A compact binary form for rows in transit and for saved state. Not part of the public API. */
@NullMarked
package dev.weir.binary;

import org.jspecify.annotations.NullMarked;
