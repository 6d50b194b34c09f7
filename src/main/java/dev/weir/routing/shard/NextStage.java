package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.paths.PathPool;
import java.util.BitSet;

/**
 * Takes a shard into its next stage, and returns the loads that it starts with. A warm run starts
 * each stage on the paths of its earlier result again, so that no traffic leaves them for nothing.
 *
 * @param candidateIsBest whether the last judgement's flows are the best of the stage that ends
 */
public record NextStage(Formulation formulation, boolean candidateIsBest)
    implements Shards.Pass<RoutingSubproblem> {
  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    subproblem.settle(candidateIsBest);
    double[] rates = subproblem.kept.clone();
    PathPool pool = subproblem.pool;
    // Polishing goes on from the short flows as they are.
    if (subproblem.formulation.goal() != Formulation.Goal.SHORTEN) {
      boolean firstToll = subproblem.previous.length == 0 && formulation.toll(subproblem.model) > 0;
      if (firstToll && !formulation.pinned()) {
        InitialRates.toShortestPaths(subproblem, rates);
      }
      for (int d = 0; d < subproblem.demands.count() && !pool.hasLimits(); d++) {
        toEarlierPaths(pool, d, rates);
      }
      subproblem.previous = subproblem.kept;
    }
    BitSet chosen = new BitSet();
    for (int p = 0; p < rates.length; p++) {
      if (rates[p] > 0) {
        chosen.set(p);
      }
    }
    Totals loads = new Totals(subproblem.topology.links(), 0);
    pool.links().add(rates, loads.sums());
    subproblem.enter(formulation);
    subproblem.begin(chosen, rates);
    return loads;
  }

  private static void toEarlierPaths(PathPool pool, int demand, double[] rates) {
    double earlier = 0;
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      earlier += pool.usableEarlierRate(p);
    }
    double total = pool.total(demand, rates);
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1] && earlier > 0; p++) {
      rates[p] = total * (pool.usableEarlierRate(p) / earlier);
    }
  }
}
