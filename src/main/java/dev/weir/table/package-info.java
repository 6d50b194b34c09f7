/**
 * The rows that readers hand to the solver, and that the solver hands to writers. Not part of the
 * public API.
 */
@NullMarked
package dev.weir.table;

import org.jspecify.annotations.NullMarked;
