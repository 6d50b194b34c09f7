/**
 * Makes test problems. Sizes and a seed enter, and a folder of input tables leaves. Read {@code
 * Generator} first. Not part of the public API.
 */
@NullMarked
package dev.weir.generate;

import org.jspecify.annotations.NullMarked;
