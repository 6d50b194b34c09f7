/**
 * A shard's part in making a point meet its rows before it is judged. A point and the rows' shares
 * enter, and the point is changed in place. Read {@link dev.weir.kernel.repair.PointRepair} first.
 */
@NullMarked
package dev.weir.kernel.repair;

import org.jspecify.annotations.NullMarked;
