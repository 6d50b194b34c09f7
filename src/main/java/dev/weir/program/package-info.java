/**
 * Solves programs. The four tables of a {@link dev.weir.table.ProgramInput} enter, and a {@link
 * dev.weir.table.ProgramAnswer} leaves. Read {@code ProgramSolver} first: {@code Sharding} joins
 * the tables by name, {@code SubproblemBuilder} checks a shard's rows and builds it, and {@code
 * ProgramProblem} judges the iterates. It knows nothing of files. Not part of the public API.
 */
@NullMarked
package dev.weir.program;

import org.jspecify.annotations.NullMarked;
