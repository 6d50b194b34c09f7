/**
 * The engine that runs on Spark's executors: parts enter as RDDs, and each pass is one job whose
 * totals reach the driver. Read {@code SparkShards} first. Not part of the public API.
 */
@NullMarked
package dev.weir.engine.spark;

import org.jspecify.annotations.NullMarked;
