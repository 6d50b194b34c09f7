package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;

/**
 * The first pass of a judgement: the links' loads under the present rates. Its two maxima are the
 * factors that the prices need before no unlimited linear demand gains without end, by any route
 * and by the paths in use.
 *
 * @param candidateIsBest whether the last judgement's flows turned out to be the best so far
 */
public record LinkLoads(boolean candidateIsBest, double[] prices)
    implements Shards.Pass<RoutingSubproblem> {
  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    subproblem.settle(candidateIsBest);
    Totals totals = new Totals(prices.length, 2);
    subproblem.addLoads(totals.sums());
    if (subproblem.demands.unlimitedLinear().length > 0) {
      PathPrices pricing = new PathPrices(subproblem, prices, subproblem.tolls);
      double[] inUse = pricing.cheapestInUse();
      double[] factors = totals.maxima();
      for (int d : subproblem.demands.unlimitedLinear()) {
        if (Double.isFinite(subproblem.sources.volume()[d])) {
          // Its class is not solved yet, or its rate is pinned.
          continue;
        }
        double price = pricing.moveTo(d) ? pricing.cheapestUnlimited() : Double.POSITIVE_INFINITY;
        double weight = subproblem.sources.marginal(d, 0);
        factors[0] = Math.max(factors[0], weight / price);
        factors[1] = Math.max(factors[1], weight / Math.max(price, inUse[d]));
      }
    }
    return totals;
  }
}
