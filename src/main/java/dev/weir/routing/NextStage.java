package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.util.BitSet;

/**
 * Takes a shard into its next stage, and returns the loads that it starts with. A warm run starts
 * each stage on the paths of its earlier result again, so that no traffic leaves them for nothing.
 *
 * @param keepLast whether the last judgement's flows are the best of the stage that ends
 */
record NextStage(Stage stage, boolean keepLast) implements Shards.Pass<RoutingSubproblem> {
  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    subproblem.settle(keepLast);

    double[] rates = subproblem.kept.clone();
    boolean polishing = subproblem.stage.goal() == Stage.Goal.SHORTEN;
    subproblem.previous = polishing ? subproblem.previous : subproblem.kept;
    subproblem.enter(stage);
    PathPool pool = subproblem.pool;
    if (stage.objective(subproblem.model).toll() > 0 && !pool.hasLimits()) {
      toShortestPaths(subproblem, rates);
    }
    BitSet chosen = new BitSet();
    for (int d = 0; d < subproblem.demands.count(); d++) {
      if (!polishing && !pool.hasLimits()) {
        toEarlierPaths(pool, d, rates);
      }
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        chosen.set(p, rates[p] > 0);
      }
    }
    Totals loads = new Totals(subproblem.topology.links(), 0);
    pool.links().add(rates, loads.sums());
    subproblem.begin(chosen, rates);
    return loads;
  }

  private static void toEarlierPaths(PathPool pool, int demand, double[] rates) {
    double total = pool.total(demand, rates);
    double earlier = 0;
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      earlier += pool.usableEarlierRate(p);
    }
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1] && earlier > 0; p++) {
      rates[p] = total * (pool.usableEarlierRate(p) / earlier);
    }
  }

  /** Where length is the objective, most demands end on their shortest path. */
  private static void toShortestPaths(RoutingSubproblem subproblem, double[] rates) {
    PathPool pool = subproblem.pool;
    PathPrices lengths = new PathPrices(subproblem, subproblem.topology.length, new double[0]);
    for (int d = 0; d < subproblem.demands.count(); d++) {
      double left = lengths.moveTo(d) ? pool.total(d, rates) : 0;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        rates[p] = lengths.of(p) == lengths.cheapestKnown ? left : 0;
        left -= rates[p];
      }
    }
  }
}
