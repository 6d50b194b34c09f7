/**
 * Iterates enter, and the best answer leaves with its bound or certificate. Read {@code Incumbent}
 * first.
 */
@NullMarked
package dev.weir.program.answer;

import org.jspecify.annotations.NullMarked;
