/** An MPS or QPS file enters; the rows of a program leave. Read {@code MpsFile} first. */
@NullMarked
package dev.weir.io.read.mps;

import org.jspecify.annotations.NullMarked;
