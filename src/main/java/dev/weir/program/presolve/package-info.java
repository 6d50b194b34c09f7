/**
 * The presolve. A program's shards enter, and a smaller program leaves, whose every candidate can
 * be restored to one of the program as written. Read {@link dev.weir.program.presolve.Presolved}
 * first, and then the rules in {@code Reducer}.
 */
@NullMarked
package dev.weir.program.presolve;

import org.jspecify.annotations.NullMarked;
