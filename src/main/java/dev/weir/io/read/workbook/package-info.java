/** An Excel workbook enters; its sheets leave as tables. Read {@code Workbook} first. */
@NullMarked
package dev.weir.io.read.workbook;

import org.jspecify.annotations.NullMarked;
