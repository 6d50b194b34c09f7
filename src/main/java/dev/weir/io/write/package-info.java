/**
 * An answer enters, and its result folder leaves. Read {@link dev.weir.io.write.ResultFolder}
 * first. Not part of the public API.
 */
@NullMarked
package dev.weir.io.write;

import org.jspecify.annotations.NullMarked;
