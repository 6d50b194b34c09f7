/**
 * The Java side of the module in src/main/python. A command's name, its keywords and the caller's
 * tables enter; the command's result folder leaves, as files in memory. A new command, option or
 * table needs nothing here. Read {@code Call} first: {@code StreamServer} runs it for pandas, and
 * {@code SparkCall} for PySpark.
 */
@NullMarked
package dev.weir.cli.python;

import org.jspecify.annotations.NullMarked;
