/**
 * A long table or a folder of matrices enters; a {@code Series} leaves. Read {@code SeriesReader}
 * first.
 */
@NullMarked
package dev.weir.io.read.series;

import org.jspecify.annotations.NullMarked;
