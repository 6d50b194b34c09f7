/**
 * The loop, written once for every method, engine and kind of program. A {@link
 * dev.weir.solver.Problem} enters, and an outcome leaves. Read {@code Iteration} first, then {@link
 * dev.weir.solver.Loop}. Not part of the public API.
 */
@NullMarked
package dev.weir.solver;

import org.jspecify.annotations.NullMarked;
