/**
 * Numbers enter, and the text, charts and maps of a page leave. Read {@code Figure} first. Not part
 * of the public API.
 */
@NullMarked
package dev.weir.report.figure;

import org.jspecify.annotations.NullMarked;
