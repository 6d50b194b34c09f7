/**
 * An upgrade's result and its inputs enter, and a verdict leaves. Read {@code UpgradeCheck} first.
 */
@NullMarked
package dev.weir.verify.upgrade;

import org.jspecify.annotations.NullMarked;
