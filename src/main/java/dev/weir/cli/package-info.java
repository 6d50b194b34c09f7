/**
 * The commands of {@code jobs/weir}. The commands are promised; these classes are not public API.
 */
@NullMarked
package dev.weir.cli;

import org.jspecify.annotations.NullMarked;
