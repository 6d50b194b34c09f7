/**
 * A network and its scenarios enter, and each scenario's figures leave. Read {@code FailureStudy}
 * first.
 */
@NullMarked
package dev.weir.routing.study;

import org.jspecify.annotations.NullMarked;
