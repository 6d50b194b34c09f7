/**
 * The process around a command: progress and errors enter, and lines and an exit code leave. It
 * also holds the Spark session and takes signals. Read {@code Console} first.
 */
@NullMarked
package dev.weir.cli.process;

import org.jspecify.annotations.NullMarked;
