/** Times Weir beside its peers, and at scale. It is no part of the jar; see docs/performance.md. */
@NullMarked
package dev.weir.benchmark;

import org.jspecify.annotations.NullMarked;
