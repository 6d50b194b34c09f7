package dev.weir.solver;

import dev.weir.binary.Stateful;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.shard.ProgramShard;
import java.util.List;

/**
 * What an engine holds in each partition: the shards that the loop steps, and their owner's data.
 */
public interface Subproblem extends Stateful {
  /** Returns the shards to step. */
  List<? extends Shard> shards();

  /** Returns those of them that are general, as all are under the methods that average. */
  List<ProgramShard> programs();

  /** Restarts the shards, and may change which variables they hold under the given prices. */
  default void restart(RestartParameters restart, double[] prices, double[] sums) {
    shards().forEach(shard -> shard.restart(restart, sums));
  }
}
