/**
 * Segment policies over an IGP. Demands and a proven bound on their peak enter, and a few policies
 * that come near the bound leave. All of it runs on the driver. Read {@code PolicyChoice} first.
 */
@NullMarked
package dev.weir.routing.policy;

import org.jspecify.annotations.NullMarked;
