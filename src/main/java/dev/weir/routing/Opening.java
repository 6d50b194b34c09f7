package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Sources;
import java.util.BitSet;
import java.util.List;

/**
 * Gives a shard's demands their starting rates and natural sizes, and builds what steps them. It
 * returns three sums for each link: its load, the sizes on it, and those times a likely price.
 *
 * @param shares each link's capacity over the load that the demands wish for
 */
record Opening(double[] shares) implements Shards.Pass<RouteHost> {
  /** A demand may come to send about this many times its proportional share. */
  private static final double HEADROOM = 2;

  @Override
  public Totals apply(RouteHost host) {
    Pool pool = host.pool;
    double[] share = Survey.wishes(host);
    double[] room = host.setting.isInelastic() ? new double[0] : pool.links().least(shares);
    for (int p = 0; p < room.length; p++) {
      share[p] *= Math.min(1, room[p]);
    }
    double[] rates = new double[pool.count()];
    double[] worth = new double[pool.count()];
    for (int d = 0; d < host.demands.count(); d++) {
      if (pool.serves(d)) {
        open(host, d, share, rates, worth);
      }
    }
    double[] sums = new double[3 * shares.length];
    List<double[]> amounts = List.of(rates, share, worth);
    for (int i = 0; i < amounts.size(); i++) {
      double[] perLink = new double[shares.length];
      pool.links().add(amounts.get(i), perLink);
      System.arraycopy(perLink, 0, sums, i * shares.length, shares.length);
    }
    BitSet usable = (BitSet) pool.blocked().clone();
    usable.flip(0, pool.count());
    host.begin(usable, rates);
    return new Totals(sums, new double[0]);
  }

  private static void open(
      RouteHost host, int demand, double[] share, double[] rates, double[] worth) {
    Pool pool = host.pool;
    Sources sources = host.demands.sources();
    double earlier = 0;
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      rates[p] = share[p] > 0 ? pool.earlierRate(p) : 0;
      earlier += rates[p];
    }
    double volume = sources.volume()[demand];
    double likely = earlier > 0 ? earlier : pool.total(demand, share);
    host.natural[demand] =
        sources.inelastic()
            ? volume
            : Math.min(volume, HEADROOM * Math.max(likely, pool.total(demand, share)));
    double marginal = sources.inelastic() ? 0 : sources.marginal(demand, likely);
    double growth = sources.inelastic() ? volume / earlier : Math.min(1, volume / earlier);
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      worth[p] = share[p] * marginal / pool.links().hops(p);
      if (earlier > 0) {
        rates[p] = Math.min(pool.limit(p), growth * rates[p]);
      } else {
        // The paper starts from 0.
        rates[p] = host.setting.general() ? 0 : share[p];
      }
    }
  }
}
