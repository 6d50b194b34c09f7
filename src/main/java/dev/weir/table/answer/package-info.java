/**
 * What a solve hands to the writers, and what a later solve starts from. Read {@code Outcome}
 * first. Not part of the public API.
 */
@NullMarked
package dev.weir.table.answer;

import org.jspecify.annotations.NullMarked;
