package dev.weir.model;

import java.io.Serializable;

/**
 * The caller's own convex cost on all the variables of a block, in the order they were declared. It
 * is added to a minimised objective, and subtracted from a maximised one. Weir calls it from
 * several threads at once, and on Spark sends it to the executors.
 */
public sealed interface BlockFunction extends Serializable {
  /** A cost that is known by its proximal step. It need not be smooth. */
  non-sealed interface Proximal extends BlockFunction {
    /** Returns the cost at {@code x}. */
    double value(double[] x);

    /**
     * Returns the x within the variables' bounds that minimises cost(x) + ‖x − center‖² / (2 step).
     */
    double[] step(double[] center, double step);
  }

  /** A smooth cost that is known by its values and gradients. L-BFGS-B takes its steps. */
  @FunctionalInterface
  non-sealed interface Smooth extends BlockFunction {
    /** Returns the cost at {@code x}, and writes its gradient into {@code gradient}. */
    double valueAndGradient(double[] x, double[] gradient);
  }
}
