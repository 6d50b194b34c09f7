package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.paths.PathPool;

/**
 * Holds each demand's candidate rate against the one that it would choose at its price. With a
 * fairness above 1 the smallest rates dominate the gap, which then says nothing of the others.
 *
 * @param cheapest the worst relative miss, at each demand's cheapest price
 * @param paid likewise, at the mean price that it pays
 */
public record FairnessTest(double cheapest, double paid) {

  /** Returns whether the candidate passes the test that {@code verify} repeats. */
  public boolean passes(double tolerance) {
    return cheapest <= Math.sqrt(tolerance);
  }

  public static FairnessTest of(Shards<RoutingSubproblem> subproblems, double[] prices) {
    Totals totals = subproblems.run(subproblem -> add(subproblem, prices));
    return new FairnessTest(totals.maxima()[0], totals.maxima()[1]);
  }

  private static Totals add(RoutingSubproblem subproblem, double[] prices) {
    PathPool pool = subproblem.pool();
    Sources sources = subproblem.sources;
    PathPrices pricing = new PathPrices(subproblem, prices, new double[0]);
    double[] flows = subproblem.candidate();

    double[] misses = new double[2];
    for (int d = 0; d < subproblem.demands().count(); d++) {
      double rate = pool.total(d, flows);
      if (!pricing.moveTo(d) || sources.isLinear(d)) {
        continue;
      }
      double paid = 0;
      boolean limited = false;

      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        paid += flows[p] > 0 ? flows[p] / rate * pricing.of(p) : 0;

        limited |= pool.limit(p) < sources.volume()[d];
      }
      // A path's own limit has a price too, which is not among the links'.
      misses[0] =
          Math.max(misses[0], limited ? 0 : miss(rate, sources.wanted(d, pricing.cheapest())));
      misses[1] = Math.max(misses[1], limited ? 0 : miss(rate, sources.wanted(d, paid)));
    }
    return new Totals(new double[0], misses);
  }

  private static double miss(double rate, double wanted) {
    return rate == wanted ? 0 : Math.abs(rate - wanted) / rate;
  }
}
