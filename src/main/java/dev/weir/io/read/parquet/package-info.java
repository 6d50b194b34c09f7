/**
 * A Parquet file or folder enters; a table leaves, which tasks read without Spark SQL. Read {@code
 * ParquetTable} first.
 */
@NullMarked
package dev.weir.io.read.parquet;

import org.jspecify.annotations.NullMarked;
