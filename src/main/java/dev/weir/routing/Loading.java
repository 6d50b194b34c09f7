package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.LinkLists;
import dev.weir.kernel.Sources;
import dev.weir.model.Utility;

/**
 * The first pass of a judgement: the links' loads under the present rates. Its two maxima are the
 * factors that the prices need before no unlimited linear demand gains without end, by any route
 * and by the paths in use.
 *
 * @param keepLast whether the last judgement's flows turned out to be the best so far
 */
record Loading(boolean keepLast, double[] prices) implements Shards.Pass<RouteHost> {
  @Override
  public Totals apply(RouteHost host) {
    host.settle(keepLast);
    Totals totals = new Totals(prices.length, 2);
    double[] rates = host.rates();
    LinkLists links = host.set.links();
    for (int p = 0; p < links.paths(); p++) {
      if (rates[p] > 0) {
        links.add(p, rates[p], totals.sums());
      }
    }
    Sources sources = host.demands.sources();
    Quote quote = new Quote(host, prices);
    double[] factors = totals.maxima();
    for (int d = 0; d < sources.count(); d++) {
      if (Double.isInfinite(sources.volume()[d])
          && Utility.LINEAR.equals(sources.utility()[d])
          && quote.moveTo(d)) {
        double price = quote.cheapestUnlimited();
        factors[0] = Math.max(factors[0], sources.weight()[d] / price);
        factors[1] =
            Math.max(factors[1], sources.weight()[d] / Math.max(price, quote.cheapestInUse));
      }
    }
    return totals;
  }
}
