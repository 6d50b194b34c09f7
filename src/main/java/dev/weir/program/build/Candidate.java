package dev.weir.program.build;

import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;
import java.io.Serializable;

/**
 * A point and weights that may turn out to be an answer, or a proof that there is none. Whatever
 * made it, one {@link ConvergencePass} judges it.
 *
 * @param weights those of the coupling rows
 */
public record Candidate(ShardVector point, double[] weights, ShardVector localWeights)
    implements Serializable {
  /** Numbers that each shard works out, such as one for each of its variables or local rows. */
  public interface ShardVector extends Serializable {
    double[] of(ProgramSubproblem subproblem);
  }

  /** Returns where the iteration stands. */
  public static Candidate current(VirtualQueues queues, Estimate estimate) {
    return new Candidate(
        subproblem -> subproblem.point(estimate.averagesPoint()),
        queues.prices(estimate.averagesPrices()),
        subproblem -> subproblem.local().prices(estimate.averagesPrices()));
  }
}
