package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Sources;
import dev.weir.model.Utility;
import java.util.Arrays;

/** The first look at a shard: finds its paths, counts them, and sees how crowded the links are. */
record Survey() implements Shards.Pass<RouteHost> {
  // The sums that follow the links' loads.
  static final int ROUTED = 0;
  static final int UNROUTED = 1;
  static final int ENDLESS = 2;
  static final int VOLUME = 3;
  private static final int COUNT = 4;

  @Override
  public Totals apply(RouteHost host) {
    host.findPaths();
    int links = host.topology.links();
    Totals totals = new Totals(links + COUNT, 0);
    double[] sums = totals.sums();
    for (int d = 0; d < host.demands.count(); d++) {
      if (host.demands.isActive(d)) {
        sums[links + (host.pool.serves(d) ? ROUTED : UNROUTED)]++;
        sums[links + VOLUME] += host.demands.sources().volume()[d];
      }
    }
    host.pool.links().add(wishes(host), sums);
    sums[links + ENDLESS] = countEndless(host);
    return totals;
  }

  /** Returns what each path would carry if its demand were alone, and spread itself evenly. */
  static double[] wishes(RouteHost host) {
    double[] wishes = host.pool.links().least(host.topology.limit);
    for (int d = 0; d < host.demands.count(); d++) {
      wish(host.pool, host.demands.sources(), d, wishes);
    }
    host.pool.blocked().stream().forEach(p -> wishes[p] = 0);
    return wishes;
  }

  private static void wish(Pool pool, Sources sources, int demand, double[] bottlenecks) {
    int first = pool.first()[demand];
    int end = pool.first()[demand + 1];
    double volume = sources.volume()[demand];
    for (int p = first; p < end; p++) {
      double most = sources.inelastic() ? volume : Math.min(volume, bottlenecks[p]);
      bottlenecks[p] = Math.min(pool.limit(p), most / (end - first));
    }
  }

  /** Counts the unlimited demands that have a route with no limit on it. */
  private static int countEndless(RouteHost host) {
    double[] tolls =
        Arrays.stream(host.topology.limit).map(limit -> Double.isFinite(limit) ? 1 : 0).toArray();
    int endless = 0;
    if (Arrays.stream(tolls).anyMatch(toll -> toll == 0)) {
      Quote quote = new Quote(host, tolls);
      for (int d = 0; d < host.demands.count(); d++) {
        if (Double.isInfinite(host.demands.sources().volume()[d])
            && quote.moveTo(d)
            && quote.cheapestUnlimited() == 0) {
          requireEndlessUtility(host, d);
          endless++;
        }
      }
    }
    return endless;
  }

  /** A utility that levels off has no best rate on such a route, and is not unbounded either. */
  private static void requireEndlessUtility(RouteHost host, int demand) {
    Utility utility = host.demands.sources().utility()[demand];
    if (utility instanceof Utility.Custom
        || (utility instanceof Utility.Fair fair && fair.fairness() > 1)) {
      throw host.setting
          .demandPlaces()
          .error(
              host.demands.places()[demand],
              "the demand '"
                  + host.demands.names().get(demand)
                  + "' has no volume and a route of infinite capacity, so nothing limits its rate; give it a volume");
    }
  }
}
