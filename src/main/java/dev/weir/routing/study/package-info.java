/**
 * A network and its conditions enter, and each condition's figures leave. Read {@code
 * ConditionLoop} first; {@code FailureStudy} is its shortest user.
 */
@NullMarked
package dev.weir.routing.study;

import org.jspecify.annotations.NullMarked;
