/** An MPS or LP file enters; the rows of a program leave. Read {@code ProgramFile} first. */
@NullMarked
package dev.weir.io.read.program;

import org.jspecify.annotations.NullMarked;
