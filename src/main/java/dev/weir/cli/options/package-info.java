/** Flags and job files enter, and the API's own values leave. Read {@code SolverOptions} first. */
@NullMarked
package dev.weir.cli.options;

import org.jspecify.annotations.NullMarked;
