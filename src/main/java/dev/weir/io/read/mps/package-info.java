/** The MPS and QPS formats. Not part of the public API. */
@NullMarked
package dev.weir.io.read.mps;

import org.jspecify.annotations.NullMarked;
