/**
 * Rows of text in any format enter; a checked {@code Header} and rows of {@code Cells} leave. Read
 * {@code TableSource} first.
 */
@NullMarked
package dev.weir.io.read.tabular;

import org.jspecify.annotations.NullMarked;
