/**
 * Turns a program's tables into shards, checks them, and judges the answers. It knows nothing of
 * files. Not part of the public API.
 */
@NullMarked
package dev.weir.program;

import org.jspecify.annotations.NullMarked;
