package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Sources;
import dev.weir.kernel.Tune;
import java.util.BitSet;

/**
 * Gives a shard's demands their starting rates and natural sizes, and builds what steps them. It
 * returns three sums for each link: its load, the sizes on it, and those times a likely price.
 *
 * @param shares each link's capacity over the load that the demands wish for
 */
record Opening(double[] shares) implements Shards.Pass<RouteHost> {
  /** A demand may come to send about this many times its proportional share. */
  private static final double HEADROOM = Tune.get("head", 4);

  @Override
  public Totals apply(RouteHost host) {
    Pool pool = host.pool;
    double[] rates = new double[pool.count()];
    double[][] perLink = new double[3][shares.length];
    for (int d = 0; d < host.demands.count(); d++) {
      if (pool.serves(d)) {
        open(host, d, rates, perLink);
      }
    }
    BitSet usable = (BitSet) pool.blocked().clone();
    usable.flip(0, pool.count());
    host.begin(usable, rates);
    double[] sums = new double[3 * shares.length];
    for (int i = 0; i < 3; i++) {
      System.arraycopy(perLink[i], 0, sums, i * shares.length, shares.length);
    }
    return new Totals(sums, new double[0]);
  }

  private void open(RouteHost host, int demand, double[] rates, double[][] perLink) {
    Pool pool = host.pool;
    Sources sources = host.demands.sources();
    int first = pool.first()[demand];
    int end = pool.first()[demand + 1];
    double share = 0;
    double earlier = 0;
    for (int p = first; p < end; p++) {
      double wish = Survey.wish(host, demand, p);
      rates[p] =
          wish == 0 || sources.inelastic()
              ? wish
              : wish * Math.min(1, pool.links().least(p, shares));
      share += rates[p];
      earlier += pool.blocked().get(p) ? 0 : pool.earlierRate(p);
    }
    double volume = sources.volume()[demand];
    double size =
        sources.inelastic() ? volume : Math.min(volume, HEADROOM * Math.max(share, earlier));
    host.natural[demand] = size;
    double worth =
        sources.inelastic() ? 0 : sources.marginal(demand, earlier > 0 ? earlier : share);
    double growth = sources.inelastic() ? volume / earlier : Math.min(1, volume / earlier);
    for (int p = first; p < end; p++) {
      if (pool.blocked().get(p)) {
        continue;
      }
      pool.links().add(p, rates[p], perLink[1]);
      pool.links().add(p, rates[p] * worth / pool.links().hops(p), perLink[2]);
      // The paper starts from 0.
      rates[p] =
          earlier > 0
              ? Math.min(pool.limit(p), growth * pool.earlierRate(p))
              : host.setting.general() ? 0 : rates[p];
      pool.links().add(p, rates[p], perLink[0]);
    }
  }
}
