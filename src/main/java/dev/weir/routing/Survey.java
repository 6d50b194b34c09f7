package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.util.Arrays;

/** The first look at a shard: finds its paths, counts them, and sees how crowded the links are. */
record Survey() implements Shards.Pass<RouteHost> {
  // The sums that follow the links' loads.
  static final int ROUTED = 0;
  static final int UNROUTED = 1;
  static final int PATHS = 2;
  static final int HOPS = 3;
  static final int ENDLESS = 4;
  static final int VOLUME = 5;
  private static final int COUNT = 6;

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
        addWishes(host, d, sums);
      }
    }
    sums[links + PATHS] = host.pool.count();
    sums[links + HOPS] = host.pool.links().entries();
    sums[links + ENDLESS] = countEndless(host);
    return totals;
  }

  private static void addWishes(RouteHost host, int demand, double[] loads) {
    for (int p = host.pool.first()[demand]; p < host.pool.first()[demand + 1]; p++) {
      host.pool.links().add(p, wish(host, demand, p), loads);
    }
  }

  /** Returns what a path would carry if its demand were alone, and spread itself evenly. */
  static double wish(RouteHost host, int demand, int path) {
    Pool pool = host.pool;
    if (pool.blocked().get(path)) {
      return 0;
    }
    double volume = host.demands.sources().volume()[demand];
    double most =
        host.setting.isInelastic()
            ? volume
            : Math.min(volume, pool.links().least(path, host.topology.limit));
    return Math.min(pool.limit(path), most / (pool.first()[demand + 1] - pool.first()[demand]));
  }

  /** Counts the unlimited demands that have a route with no limit on it. */
  private static int countEndless(RouteHost host) {
    double[] tolls =
        Arrays.stream(host.topology.limit).map(limit -> Double.isFinite(limit) ? 1 : 0).toArray();
    int endless = 0;
    if (Arrays.stream(tolls).anyMatch(toll -> toll == 0)) {
      Quote quote = new Quote(host, tolls);
      for (int d = 0; d < host.demands.count(); d++) {
        endless +=
            Double.isInfinite(host.demands.sources().volume()[d])
                    && quote.moveTo(d)
                    && quote.cheapestUnlimited() == 0
                ? 1
                : 0;
      }
    }
    return endless;
  }
}
