/** Rows enter, and leave as CSV or Parquet. Read {@code OutputTable} first, for the columns. */
@NullMarked
package dev.weir.io.write.tables;

import org.jspecify.annotations.NullMarked;
