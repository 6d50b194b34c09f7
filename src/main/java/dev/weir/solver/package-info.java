/**
 * The loop, written once for every method, engine and kind of program. It knows nothing of Spark or
 * files. Not part of the public API.
 */
@NullMarked
package dev.weir.solver;

import org.jspecify.annotations.NullMarked;
