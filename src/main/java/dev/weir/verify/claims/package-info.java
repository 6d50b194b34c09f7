/**
 * What every kind of check shares. A folder enters as a {@code WrittenResult}, which is the file to
 * read first, and the {@code Faults} found in it leave as a {@code Verdict}.
 */
@NullMarked
package dev.weir.verify.claims;

import org.jspecify.annotations.NullMarked;
