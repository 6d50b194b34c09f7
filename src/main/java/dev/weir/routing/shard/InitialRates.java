package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.paths.PathPool;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Gives a shard's demands their starting rates and natural sizes, and builds what steps them. It
 * returns three sums for each link: its load, the sizes on it, and those times a likely price.
 *
 * @param shares each link's capacity over the load that the demands wish for
 * @param warm whether to start from the earlier result's flows
 */
public record InitialRates(double[] shares, boolean warm)
    implements Shards.Pass<RoutingSubproblem> {

  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    PathPool pool = subproblem.pool;
    double[] share = OfferedLoad.wishes(subproblem);
    double[] room =
        subproblem.model.objective().fixesVolumes() ? new double[0] : pool.links().least(shares);
    for (int p = 0; p < room.length; p++) {
      share[p] *= Math.min(1, room[p]);
    }
    double[] rates = new double[pool.count()];
    double[] worth = new double[pool.count()];

    for (int d = 0; d < subproblem.demands.count(); d++) {
      if (pool.serves(d)) {
        guessWorth(subproblem, d, share, worth);
        openCold(subproblem, d, share, rates);
      }
      if (warm && pool.serves(d)) {
        openWarm(subproblem, d, share, rates);
      }
    }
    if (subproblem.model.objective().fixesVolumes() && !warm && !subproblem.model.isPaperForm()) {
      toShortestPaths(subproblem, rates);
    }
    for (int d = 0; d < subproblem.demands.count(); d++) {
      if (subproblem.sources.volume()[d] == 0) {
        // Its class comes later.
        Arrays.fill(rates, pool.first()[d], pool.first()[d + 1], 0);
      }
    }

    double[] sums = pool.links().loads(shares.length, rates, share, worth);
    BitSet usable = (BitSet) pool.blocked().clone();
    usable.flip(0, pool.count());
    subproblem.begin(usable, rates);
    return new Totals(sums, new double[0]);
  }

  /** Puts each demand's rate on its shortest path, where most end, unless paths have limits. */
  static void toShortestPaths(RoutingSubproblem subproblem, double[] rates) {
    PathPool pool = subproblem.pool;
    if (pool.hasLimits()) {
      return;
    }
    double[] lengths = new double[pool.count()];
    pool.links().sum(subproblem.topology.length(), lengths);
    pool.blocked().stream().forEach(p -> lengths[p] = Double.POSITIVE_INFINITY);
    for (int d = 0; d < subproblem.demands.count(); d++) {
      double total = pool.total(d, rates);
      int shortest = pool.first()[d];
      for (int p = shortest; p < pool.first()[d + 1]; p++) {
        shortest = lengths[p] < lengths[shortest] ? p : shortest;
        rates[p] = 0;
      }
      if (total > 0) {
        rates[shortest] = total;
      }
    }
  }

  /** Starts a demand at its share, or, as the paper does, at 0. */
  private static void openCold(
      RoutingSubproblem subproblem, int demand, double[] share, double[] rates) {
    PathPool pool = subproblem.pool;
    Sources sources = subproblem.demands.sources();
    double volume = sources.volume()[demand];
    subproblem.natural[demand] =
        Math.max(sources.least(demand), Math.min(volume, pool.total(demand, share)));

    for (int p = pool.first()[demand];
        p < pool.first()[demand + 1] && !subproblem.model.isPaperForm();
        p++) {
      rates[p] = share[p];
    }
  }

  /**
   * Starts a demand on its earlier paths, at the allowed rate that is nearest to its earlier one.
   */
  private static void openWarm(
      RoutingSubproblem subproblem, int demand, double[] share, double[] rates) {
    PathPool pool = subproblem.pool;
    Sources sources = subproblem.demands.sources();
    int first = pool.first()[demand];
    int end = pool.first()[demand + 1];

    double earlier = 0;
    for (int p = first; p < end; p++) {
      earlier += share[p] > 0 ? pool.earlierRate(p) : 0;
    }

    subproblem.natural[demand] =
        Math.min(sources.volume()[demand], Math.max(subproblem.natural[demand], earlier));

    double rate = Math.max(sources.least(demand), Math.min(earlier, sources.volume()[demand]));
    for (int p = first; p < end && earlier > 0; p++) {
      rates[p] = share[p] > 0 ? Math.min(pool.limit(p), rate * (pool.earlierRate(p) / earlier)) : 0;
    }
  }

  /** Writes each path's share times a likely price of one of its links. */
  private static void guessWorth(
      RoutingSubproblem subproblem, int demand, double[] share, double[] worth) {
    PathPool pool = subproblem.pool;
    Sources sources = subproblem.demands.sources();
    double marginal = sources.marginal(demand, pool.total(demand, share));
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      worth[p] = share[p] * marginal / pool.links().hops(p);
    }
  }
}
