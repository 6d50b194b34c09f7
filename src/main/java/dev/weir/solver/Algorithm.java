package dev.weir.solver;

import dev.weir.binary.Stateful;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import java.util.List;
import java.util.Map;

/** What tells the methods apart: the settings of each step, and what is done between steps. */
interface Algorithm extends Stateful {
  /** Sets up a run that starts afresh. */
  void begin();

  /** Returns the settings of the step after {@code iteration} earlier ones. */
  StepParameters nextStep(long iteration, double[] weights);

  /** Takes a step's sums, and returns false if its numbers have broken down for good. */
  default boolean accept(double[] sums) {
    return isFinite(sums);
  }

  /** Judges the answer that this method gives now. */
  Convergence assess();

  /** Restarts if that is due, or if the shards are {@code stale}. */
  default void betweenSteps(long iteration, boolean stale) {}

  /** Adds what summary.json should say of this method. */
  void describe(Map<String, Object> details, List<String> warnings);

  /** Returns whether a step's measures are all finite. */
  static boolean isFinite(double[] sums) {
    return Double.isFinite(
        Statistic.PRIMAL_STEP.of(sums)
            + Statistic.DUAL_STEP.of(sums)
            + Statistic.INTERACTION.of(sums));
  }
}
