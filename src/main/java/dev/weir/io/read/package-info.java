/**
 * Files and Datasets enter; the located rows of a {@code NetworkInput} or a {@code ProgramInput}
 * leave. Read {@code NetworkReader} first: it asks {@code text.Format} what a file is, and hands it
 * to that format's reader. Not part of the public API.
 */
@NullMarked
package dev.weir.io.read;

import org.jspecify.annotations.NullMarked;
