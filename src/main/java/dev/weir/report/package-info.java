/** report.html, and the pieces that such pages are made of. Not part of the public API. */
@NullMarked
package dev.weir.report;

import org.jspecify.annotations.NullMarked;
