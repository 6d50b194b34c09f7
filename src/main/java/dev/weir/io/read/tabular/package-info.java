/** CSV, Parquet and Datasets enter; rows of {@code Cells} leave. Read {@code TableSource} first. */
@NullMarked
package dev.weir.io.read.tabular;

import org.jspecify.annotations.NullMarked;
