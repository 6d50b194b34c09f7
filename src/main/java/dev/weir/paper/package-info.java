/** The paper's numerical section, run again. Not part of the public API. */
@NullMarked
package dev.weir.paper;

import org.jspecify.annotations.NullMarked;
