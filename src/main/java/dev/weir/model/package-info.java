/**
 * Programs and networks, as callers describe them.
 *
 * <p>This package and {@code dev.weir} are the public API: code written against them keeps working
 * in later releases.
 */
@NullMarked
package dev.weir.model;

import org.jspecify.annotations.NullMarked;
