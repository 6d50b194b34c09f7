/**
 * The entry point, {@link dev.weir.Weir}, with its options and results.
 *
 * <p>This package and {@link dev.weir.model} are the public API: code written against them keeps
 * working in later releases. Every other package may change without notice.
 */
@NullMarked
package dev.weir;

import org.jspecify.annotations.NullMarked;
