package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.proof.DualInfeasibility;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.util.Arrays;
import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * Moves nearly optimal prices until the slopes that they leave are rounding, by Nesterov's method
 * with restarts. As in PDLP's feasibility polishing, that is far quicker without the objective.
 */
public final class PricePolishing {
  /** The squared slopes are to fall by this factor: from a tolerance to well below rounding. */
  private static final double REDUCTION = 1e-18;

  private PricePolishing() {}

  /** Returns the candidate with new weights for the coupling rows, after at most so many passes. */
  public static Candidate run(
      Candidate start,
      Shards<ProgramSubproblem> subproblems,
      VirtualQueues queues,
      long passes,
      BooleanSupplier stopped) {
    int rows = queues.count();
    double[] sizes = new double[rows];
    Arrays.setAll(sizes, queues::naturalSize);
    double[] rowSums =
        subproblems
            .run(s -> new Totals(new DualInfeasibility(s.shard()).rowSums(), new double[0]))
            .sums();
    Candidate.ShardVector local = start.localWeights();
    double[] weights = start.weights().clone();
    double[] ahead = weights.clone();
    double goal = 0;
    for (long pass = 0, run = 0; pass < passes && !stopped.getAsBoolean(); pass++) {
      double[] at = ahead.clone();
      double[] gradient =
          subproblems
              .run(
                  s ->
                      new Totals(
                          new DualInfeasibility(s.shard()).gradient(at, local.of(s), sizes),
                          new double[0]))
              .sums();
      goal = pass == 0 ? REDUCTION * gradient[rows] : goal;
      double momentum = run / (run + 3.0);
      double uphill = 0;
      for (int k = 0; k < rows; k++) {
        double step = rowSums[k] > 0 ? sizes[k] / rowSums[k] : 0;
        double next = queues.allowed(k, at[k] - step * gradient[k]);
        uphill += step > 0 ? (at[k] - next) / step * (next - weights[k]) : 0;
        ahead[k] = next + momentum * (next - weights[k]);
        weights[k] = next;
      }
      if (gradient[rows] <= goal) {
        break;
      }
      run = uphill > 0 ? 0 : run + 1;
      ahead = uphill > 0 ? weights.clone() : ahead;
    }
    return new Candidate(start.point(), weights, local);
  }

  /**
   * Returns polished weights that are shrunk alike until no slope is left, or null where that
   * cannot help. It costs a little of the gap, and spares the polishing its last five or six
   * decades.
   */
  public static @Nullable Candidate shrunk(Candidate start, Shards<ProgramSubproblem> subproblems) {
    Candidate.ShardVector local = start.localWeights();
    double[] given = start.weights();
    double[] cuts =
        subproblems
            .run(
                s -> {
                  double[] own =
                      new DualInfeasibility(s.shard())
                          .cutsBeforeShrinking(weights(s, given, local));
                  return new Totals(new double[0], Arrays.copyOf(own, given.length));
                })
            .maxima();
    double[] cut = new double[given.length];
    Arrays.setAll(cut, k -> (1 - cuts[k]) * given[k]);
    double shrinkage =
        subproblems.run(
                s -> {
                  double own = new DualInfeasibility(s.shard()).shrinkage(weights(s, cut, local));
                  return new Totals(new double[0], new double[] {own});
                })
            .maxima()[0];
    double kept = 1 - shrinkage;
    return shrinkage > 0
        ? new Candidate(start.point(), times(kept, cut), s -> times(kept, local.of(s)))
        : null;
  }

  private static Weights weights(
      ProgramSubproblem s, double[] coupling, Candidate.ShardVector local) {
    Weights weights = s.shard().layout().newWeights();
    weights.set(coupling, local.of(s), 1);
    return weights;
  }

  private static double[] times(double factor, double[] values) {
    return Arrays.stream(values).map(value -> factor * value).toArray();
  }
}
