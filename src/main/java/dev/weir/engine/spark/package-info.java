/** The engine that runs on Spark's executors. Not part of the public API. */
@NullMarked
package dev.weir.engine.spark;

import org.jspecify.annotations.NullMarked;
