/**
 * The arithmetic of one set of shares for many periods. A row is a link in a period, and its
 * activity is the link's utilization. Volumes and columns enter, and shares leave. Read {@link
 * dev.weir.kernel.period.ShareShard} first, and then {@link dev.weir.kernel.period.Peaks}.
 */
@NullMarked
package dev.weir.kernel.period;

import org.jspecify.annotations.NullMarked;
