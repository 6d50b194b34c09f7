/**
 * A summary enters as {@code Claims}, and the faults found in it leave as a {@code Verdict}. Read
 * {@code Faults} first.
 */
@NullMarked
package dev.weir.verify.claims;

import org.jspecify.annotations.NullMarked;
