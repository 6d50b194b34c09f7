/**
 * The entry points. Arguments enter; a result folder, a few lines and an exit code leave. Read
 * {@code Main} first. The commands are promised; these classes are not public API.
 */
@NullMarked
package dev.weir.cli;

import org.jspecify.annotations.NullMarked;
