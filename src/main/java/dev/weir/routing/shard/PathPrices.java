package dev.weir.routing.shard;

import dev.weir.kernel.demand.DemandShard;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.paths.PathPool;
import dev.weir.routing.paths.WorkingSet;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * What a shard's demands pay under link prices and tolls, one demand at a time and in their order.
 */
public final class PathPrices {
  /** The price of the demand's cheapest allowed route. */
  double cheapest;

  /** The price of its cheapest path in the pool. */
  double cheapestKnown;

  private final RoutingSubproblem subproblem;
  private final PathPool pool;
  private final double[] prices;
  private final double[] pathPrices;
  private final @Nullable CheapestRoutes routes;
  private int demand;

  public PathPrices(RoutingSubproblem subproblem, double[] prices, double[] tolls) {
    this.subproblem = subproblem;
    this.pool = subproblem.pool;
    this.prices = DemandShard.tolled(prices, tolls);
    this.routes =
        subproblem.model.paths().grows()
            ? new CheapestRoutes(subproblem.topology).price(this.prices)
            : null;
    this.pathPrices = new double[pool.count()];
    pool.links().sum(this.prices, pathPrices);
    for (int p = pool.blocked().nextSetBit(0); p >= 0; p = pool.blocked().nextSetBit(p + 1)) {
      pathPrices[p] = Double.POSITIVE_INFINITY;
    }
  }

  public double cheapest() {
    return cheapest;
  }

  /** Prices a demand, and returns false if it has no route or wants none. */
  public boolean moveTo(int next) {
    demand = next;
    double known = Double.POSITIVE_INFINITY;
    for (int p = pool.first()[next], end = pool.first()[next + 1]; p < end; p++) {
      known = Math.min(known, pathPrices[p]);
    }
    boolean routed = known < Double.POSITIVE_INFINITY;
    cheapestKnown = known;
    cheapest = routes != null && routed ? subproblem.demands.cost(next, routes) : known;
    return routed;
  }

  /** Returns the price of each demand's cheapest path among those that are stepped. */
  double[] cheapestInUse() {
    WorkingSet set = subproblem.set;
    double[] least = new double[subproblem.demands.count()];
    Arrays.fill(least, Double.POSITIVE_INFINITY);
    for (int i = 0; i < set.demands().length; i++) {
      least[set.demands()[i]] = cheapestAmong(set.paths(), set.first()[i], set.first()[i + 1]);
    }
    return least;
  }

  private double cheapestAmong(int[] paths, int from, int to) {
    double least = pathPrices[paths[from]];
    for (int i = from + 1; i < to; i++) {
      least = Math.min(least, pathPrices[paths[i]]);
    }
    return least;
  }

  /** Returns the price of one of the demand's paths in the pool. */
  public double of(int path) {
    return pathPrices[path];
  }

  /** Returns the cheapest of all allowed routes. */
  int[] cheapestRoute() {
    return subproblem.demands.route(demand, Objects.requireNonNull(routes));
  }

  /** Returns the most that the demand can gain, after paying for its paths. */
  double surplus(Sources sources) {
    return pool.hasLimits() ? surplusWithinLimits(sources) : surplusAt(sources, cheapest);
  }

  /** Returns the most that it could gain at one price for all its traffic. */
  double surplusAt(Sources sources, double price) {
    double rate = sources.wanted(demand, price);
    return Double.isInfinite(rate)
        ? rate
        : sources.gain(demand, rate) - (rate == 0 ? 0 : price * rate);
  }

  /** Fills the paths in the order of their prices, for as long as the next unit is worth it. */
  private double surplusWithinLimits(Sources sources) {
    int first = pool.first()[demand];
    int[] order =
        IntStream.range(first, pool.first()[demand + 1])
            .filter(p -> !pool.blocked().get(p))
            .toArray();
    IntArrays.mergeSort(order, (a, b) -> Double.compare(of(a), of(b)));
    double rate = 0;
    double paid = 0;
    for (int path : order) {
      double more = Math.min(pool.limit(path), sources.wanted(demand, of(path)) - rate);
      if (Double.isInfinite(more)) {
        return more;
      }
      rate += Math.max(0, more);
      paid += Math.max(0, more) * of(path);
    }
    return sources.gain(demand, rate) - paid;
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
