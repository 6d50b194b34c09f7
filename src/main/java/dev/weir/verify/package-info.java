/**
 * A result folder and its inputs enter, and a verdict leaves. Read {@link dev.weir.verify.Verifier}
 * first. It shares the readers and the engines with a run, but none of the arithmetic, so that one
 * mistake cannot both make a wrong answer and pass it. Not part of the public API.
 */
@NullMarked
package dev.weir.verify;

import org.jspecify.annotations.NullMarked;
