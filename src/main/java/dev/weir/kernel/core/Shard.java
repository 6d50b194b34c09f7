package dev.weir.kernel.core;

import dev.weir.binary.Stateful;

/**
 * Some of a program's blocks. Each method adds its share to {@code sums}, which holds a number for
 * each coupling row and then the {@link Statistic}s.
 */
public interface Shard extends Stateful {
  /** Adds the rows' activities at the starting point. */
  void start(double[] sums);

  /** Takes the proximal step, and adds the rows' activities at its result. */
  void step(StepParameters step, double[] sums);

  /** Adds the measures of the distance moved since the last restart. */
  void measureTravel(double[] sums);

  /** Makes the last result the anchor, renews the steps, and adds Σ |A| s to each row. */
  void restart(RestartParameters restart, double[] sums);
}
