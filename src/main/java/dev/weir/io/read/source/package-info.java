/**
 * A table's file, folder or Dataset enters; a {@code TableSource} leaves. Read {@code TableFiles}
 * first.
 */
@NullMarked
package dev.weir.io.read.source;

import org.jspecify.annotations.NullMarked;
