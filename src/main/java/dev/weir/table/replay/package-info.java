/** What enters a replay, an installed routing, and what leaves it. Not part of the public API. */
@NullMarked
package dev.weir.table.replay;

import org.jspecify.annotations.NullMarked;
