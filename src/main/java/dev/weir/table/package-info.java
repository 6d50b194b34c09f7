/**
 * The rows that readers hand to the solver, each with its place in its file. Read {@code
 * NetworkInput} and {@code ProgramInput} first. Not part of the public API.
 */
@NullMarked
package dev.weir.table;

import org.jspecify.annotations.NullMarked;
