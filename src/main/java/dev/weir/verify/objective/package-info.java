/**
 * The verifier's own arithmetic for each objective of a routing. Links and demands under some
 * prices enter, and a proof leaves. Read {@code ObjectiveCheck} first.
 */
@NullMarked
package dev.weir.verify.objective;

import org.jspecify.annotations.NullMarked;
