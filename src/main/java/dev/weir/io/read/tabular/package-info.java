/** One reader of tables, for CSV, Parquet and Datasets. Not part of the public API. */
@NullMarked
package dev.weir.io.read.tabular;

import org.jspecify.annotations.NullMarked;
