/**
 * A program's tables and its answer enter, and a verdict leaves. Read {@code ProgramCheck} first.
 */
@NullMarked
package dev.weir.verify.program;

import org.jspecify.annotations.NullMarked;
