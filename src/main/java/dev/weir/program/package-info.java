/**
 * Solves programs. The four tables of a {@link dev.weir.table.ProgramInput} enter, and a {@link
 * dev.weir.table.answer.ProgramAnswer} leaves. Read {@code ProgramSolver} first, then {@code
 * ProgramProblem}. It knows nothing of files. Not part of the public API.
 */
@NullMarked
package dev.weir.program;

import org.jspecify.annotations.NullMarked;
