package dev.weir.model;

import java.io.Serializable;

/**
 * A convex or concave function of one number. {@link Builtin} has the common ones; implement this
 * to add your own. Weir takes its shape on trust, calls it from several threads at once, and on
 * Spark sends it to the executors.
 */
public interface ScalarFunction extends Serializable {
  /** Returns the value at {@code u}. */
  double value(double u);

  /** Returns the derivative at {@code u}; at a kink, any slope between the two sides'. */
  double slope(double u);

  /** Returns true for a concave function, and false for a convex one. */
  default boolean isConcave() {
    return false;
  }

  /** Returns the left end of the domain. The value or the slope may be infinite there. */
  default double domainStart() {
    return Double.NEGATIVE_INFINITY;
  }
}
