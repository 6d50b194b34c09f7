package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.paths.PathPool;
import java.io.Serializable;
import java.util.Arrays;

/**
 * What the shards' candidate flows add up to.
 *
 * @param gain what the rates are worth to the demands
 * @param size Σ rate · marginal gain, against which a gap in the gain is held
 * @param extraPaths the paths in use beyond one for each demand, without those at their own limit
 * @param unrounded the demands whose paths or shares break the limits on them
 * @param misfits the demands whose rates are not allowed
 */
public record FlowTotals(
    double[] loads,
    double gain,
    double size,
    double carried,
    long splitDemands,
    long extraPaths,
    long unrounded,
    long misfits) {
  private static final int COUNT = 7;

  /** A choice of each shard's candidate flows. */
  public interface Choice extends Serializable {
    double[] flows(RoutingSubproblem subproblem);
  }

  /** Makes the chosen flows the candidate, and adds them up. */
  public static FlowTotals of(Shards<RoutingSubproblem> subproblems, Choice choice) {
    double[] sums =
        subproblems
            .run(
                subproblem -> {
                  subproblem.candidate = choice.flows(subproblem);
                  return add(subproblem);
                })
            .sums();
    int at = sums.length - COUNT;
    return new FlowTotals(
        Arrays.copyOf(sums, at),
        sums[at],
        sums[at + 1],
        sums[at + 2],
        (long) sums[at + 3],
        (long) sums[at + 4],
        (long) sums[at + 5],
        (long) sums[at + 6]);
  }

  /** Returns the earlier result's flows, with each demand's rate brought within its bounds. */
  public static double[] earlier(RoutingSubproblem subproblem) {
    PathPool pool = subproblem.pool;
    Sources sources = subproblem.sources;
    double[] flows = new double[pool.count()];
    Arrays.setAll(flows, pool::usableEarlierRate);
    for (int d = 0; d < subproblem.demands.count(); d++) {
      double total = pool.total(d, flows);
      double rate = Math.max(sources.least(d), Math.min(sources.volume()[d], total));
      for (int p = pool.first()[d]; p < pool.first()[d + 1] && total > 0; p++) {
        flows[p] *= Math.abs(rate / total - 1) > 5e-13 ? rate / total : 1;
      }
    }
    return flows;
  }

  private static Totals add(RoutingSubproblem subproblem) {
    PathPool pool = subproblem.pool;
    Sources sources = subproblem.sources;
    double[] flows = subproblem.candidate;
    int at = subproblem.topology.links();
    double[] sums = new double[at + COUNT];
    pool.links().add(flows, sums);
    for (int d = 0; d < subproblem.demands.count(); d++) {
      if (!pool.serves(d)) {
        continue;
      }
      double rate = pool.total(d, flows);
      int used = pool.used(d, flows);
      int free = 0;
      boolean allowed = rate >= sources.least(d) * (1 - 1e-12);
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {

        free += flows[p] > 0 && flows[p] < pool.limit(p) ? 1 : 0;
        allowed &= flows[p] <= pool.limit(p);
      }
      sums[at] += sources.gain(d, rate);
      sums[at + 1] += rate == 0 ? 0 : sources.marginal(d, rate) * rate;
      sums[at + 2] += rate;
      sums[at + 3] += used > 1 ? 1 : 0;
      sums[at + 4] += Math.max(0, free - 1);
      sums[at + 5] +=
          used <= 1
                  || !RoutingModel.isRounded(subproblem.model.routing())
                  || DemandFlows.isRounded(
                      subproblem.model.routing(), flows, pool.first()[d], pool.first()[d + 1])
              ? 0
              : 1;
      sums[at + 6] += allowed ? 0 : 1;
    }
    return new Totals(sums, new double[0]);
  }
}
