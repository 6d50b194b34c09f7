/**
 * Bytes enter; text, lines and numbers leave. Read {@code SourceFile} first, then {@code Format}.
 */
@NullMarked
package dev.weir.io.read.text;

import org.jspecify.annotations.NullMarked;
