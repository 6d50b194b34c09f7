package dev.weir.routing;

import dev.weir.kernel.Sources;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** What a shard's demands pay under link prices, one demand at a time and in their order. */
final class Quote {
  /** The price of the demand's cheapest allowed route, and of the cheapest that it steps. */
  double cheapest;

  double cheapestInUse;

  /** The price of its cheapest path in the pool. */
  double cheapestKnown;

  private final RouteHost host;
  private final Pool pool;
  private final double[] prices;
  private final @Nullable PathTree tree;
  private double[] pathPrices = new double[8];
  private int demand;
  private int source = Topology.NO_NODE;

  Quote(RouteHost host, double[] prices) {
    this.host = host;
    this.pool = host.pool;
    this.prices = prices;
    this.tree =
        host.setting.choice() == Setting.PathChoice.ALL_ROUTES ? new PathTree(host.topology) : null;
  }

  /** Prices a demand, and returns false if it has no route or wants none. */
  boolean moveTo(int next) {
    demand = next;
    int first = pool.first()[demand];
    int count = pool.first()[demand + 1] - first;
    if (count > pathPrices.length) {
      pathPrices = new double[2 * count];
    }
    double known = Double.POSITIVE_INFINITY;
    double inUse = Double.POSITIVE_INFINITY;
    for (int i = 0; i < count; i++) {
      double price =
          pool.blocked().get(first + i)
              ? Double.POSITIVE_INFINITY
              : pool.links().sum(first + i, prices);
      pathPrices[i] = price;
      known = Math.min(known, price);
      inUse = Math.min(inUse, host.set.chosen().get(first + i) ? price : Double.POSITIVE_INFINITY);
    }
    cheapestKnown = known;
    cheapestInUse = inUse;
    cheapest = tree == null || count == 0 ? known : distance(tree);
    return known < Double.POSITIVE_INFINITY;
  }

  private double distance(PathTree routes) {
    if (host.demands.from()[demand] != source) {
      source = host.demands.from()[demand];
      routes.grow(source, prices);
    }
    return routes.distance(host.demands.to()[demand]);
  }

  /** Returns the price of one of the demand's paths in the pool. */
  double of(int path) {
    return pathPrices[path - pool.first()[demand]];
  }

  /** Returns the cheapest of all routes. */
  int[] cheapestRoute() {
    return Objects.requireNonNull(tree).path(host.demands.to()[demand]);
  }

  /** Returns the most that the demand can gain, after paying for its paths. */
  double surplus() {
    return pool.hasLimits() ? surplusWithinLimits() : surplusAt(cheapest);
  }

  /** Returns the most that it can gain by the paths that it steps. */
  double surplusInUse() {
    return pool.hasLimits() ? surplusWithinLimits() : surplusAt(cheapestInUse);
  }

  private double surplusAt(double price) {
    double rate = host.demands.sources().wanted(demand, price);
    return Double.isInfinite(rate) ? rate : gain(rate) - (rate == 0 ? 0 : price * rate);
  }

  /** Fills the paths in the order of their prices, for as long as the next unit is worth it. */
  private double surplusWithinLimits() {
    int first = pool.first()[demand];
    int[] order =
        IntStream.range(first, pool.first()[demand + 1])
            .filter(p -> !pool.blocked().get(p))
            .toArray();
    IntArrays.mergeSort(order, (a, b) -> Double.compare(of(a), of(b)));
    double rate = 0;
    double paid = 0;
    for (int path : order) {
      double more =
          Math.min(pool.limit(path), host.demands.sources().wanted(demand, of(path)) - rate);
      if (Double.isInfinite(more)) {
        return more;
      }
      rate += Math.max(0, more);
      paid += Math.max(0, more) * of(path);
    }
    return gain(rate) - paid;
  }

  private double gain(double rate) {
    Sources sources = host.demands.sources();
    return sources.inelastic()
        ? 0
        : sources.weight()[demand] * sources.utility()[demand].value(rate);
  }

  /** Returns the price of the cheapest route that has no limit of its own. */
  double cheapestUnlimited() {
    double least = pool.hasLimits() ? Double.POSITIVE_INFINITY : cheapest;
    for (int p = pool.first()[demand]; pool.hasLimits() && p < pool.first()[demand + 1]; p++) {
      least = Double.isInfinite(pool.limit(p)) ? Math.min(least, of(p)) : least;
    }
    return least;
  }
}
