/**
 * Files enter a staging folder, and leave as one whole folder or not at all. Read {@code
 * OutputFolder} first.
 */
@NullMarked
package dev.weir.io.write.folder;

import org.jspecify.annotations.NullMarked;
