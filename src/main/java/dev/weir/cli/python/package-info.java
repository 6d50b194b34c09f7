/**
 * The Java side of the module in src/main/python. A command's name, its keywords and the caller's
 * tables enter; the command's result folder leaves, as files in memory. Nothing here knows a
 * command, an option or a table by name. Read {@code Call} first: {@code StreamServer} runs it for
 * pandas, and {@code SparkCall} for PySpark.
 */
@NullMarked
package dev.weir.cli.python;

import org.jspecify.annotations.NullMarked;
