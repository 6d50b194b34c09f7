/**
 * The step of a block together with its own linear rows. A block's columns and the rows' weights
 * enter; its values leave, with weights for its own rows. Read {@link
 * dev.weir.kernel.block.Polyhedra} first.
 */
@NullMarked
package dev.weir.kernel.block;

import org.jspecify.annotations.NullMarked;
