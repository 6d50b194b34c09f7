/** Seeded networks and programs of any size, for trials and benchmarks. Not public API. */
@NullMarked
package dev.weir.generate;

import org.jspecify.annotations.NullMarked;
