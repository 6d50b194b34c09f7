/**
 * A shard's rows enter, and a checked, scaled {@code ProgramSubproblem} leaves. Read {@code
 * SubproblemBuilder} first.
 */
@NullMarked
package dev.weir.program.build;

import org.jspecify.annotations.NullMarked;
