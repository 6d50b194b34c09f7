/** A routing's or a study's files enter, and a verdict leaves. Read {@code RoutingCheck} first. */
@NullMarked
package dev.weir.verify.routing;

import org.jspecify.annotations.NullMarked;
