package dev.weir.solver;

import dev.weir.binary.Stateful;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;

/** What the loop needs of a kind of program. Its state is the best answer so far. */
public interface Problem extends Stateful {
  Shards<? extends Subproblem> subproblems();

  /** Returns the queues of the coupling rows. */
  VirtualQueues queues();

  /** Returns whether a row is nonlinear, so that no step is known to be stable. */
  boolean hasCurvedRows();

  /**
   * Returns the iterations to go unjudged for each decade between the gap and the tolerance. Above
   * 10, it stretches the other pauses too.
   */
  default int iterationsPerDecade() {
    return 10;
  }

  /** Returns whether the run starts near its answer, so that its first epochs should be short. */
  default boolean startsNearAnswer() {
    return false;
  }

  /**
   * Returns whether the prices span so many decades that sums over them speak only of the highest.
   * The method then adapts nothing by such sums, and calls {@link #rescale} at each restart
   * instead.
   */
  default boolean isMultiscale() {
    return false;
  }

  /**
   * Lets a problem that steps only some of its rows choose others. It is called in each restart,
   * after the queues' and before the shards', and may replace the {@link #queues}.
   */
  default void renewRows() {}

  /** Gives the variables and rows the sizes that their present values suggest. */
  default void rescale() {}

  /** Goes on to the program that the last judgement asked for, before a fresh start. */
  default void advance() {}

  /**
   * Sets the problem up at each fresh start: gives the variables and rows their natural sizes, and
   * returns the starting primal weight ω.
   */
  double chooseSizes();

  /**
   * Judges the present point in the user's units, and keeps it if it is the best so far, or an
   * average.
   */
  Convergence assess(Estimate estimate);
}
