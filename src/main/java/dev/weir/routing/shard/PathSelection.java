package dev.weir.routing.shard;

import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.paths.PathPool;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;

/**
 * The paths to step after a restart: those that carry traffic, and those that the prices make
 * cheaper. Over all routes, a cheaper route joins the pool, and paths that stay idle leave it.
 */
final class PathSelection {
  /** A new route has to be cheaper by more than rounding. */
  private static final double IMPROVEMENT = 1e-10;

  /** A demand is not stepped while its price is below this share of what a unit is worth to it. */
  private static final double SETTLED_SHARE = 0.7;

  private final RoutingSubproblem subproblem;
  private final PathPool old;
  private final double[] oldRates;
  private final BitSet chosen = new BitSet();
  private final BitSet settled = new BitSet();
  private final PathPool pool;

  /** Where the pool is made anew: each path's number in the old one, or −1. */
  private final IntArrayList origins = new IntArrayList();

  PathSelection(RoutingSubproblem subproblem, double[] prices) {
    this.subproblem = subproblem;
    this.old = subproblem.pool;
    this.oldRates = subproblem.set.spread(subproblem.rates(), old.count());
    PathPrices pricing = new PathPrices(subproblem, prices, subproblem.tolls);
    this.pool = subproblem.model.paths().grows() ? regrow(pricing) : choose(pricing);
  }

  PathPool pool() {
    return pool;
  }

  BitSet chosen() {
    return chosen;
  }

  BitSet settled() {
    return settled;
  }

  double[] rates() {
    return carried(oldRates);
  }

  /** Returns an array over the old pool as one over the new. */
  double[] carried(double[] perPath) {
    return subproblem.model.paths().grows() ? PathPool.carried(perPath, origins) : perPath;
  }

  private PathPool choose(PathPrices pricing) {
    for (int d = 0; d < subproblem.demands.count(); d++) {
      choose(pricing, d);
    }
    return old;
  }

  private void choose(PathPrices pricing, int demand) {
    if (pricing.moveTo(demand)) {
      double ceiling = ceiling(pricing, demand);
      for (int p = old.first()[demand]; p < old.first()[demand + 1]; p++) {
        if (oldRates[p] > 0 || pricing.of(p) <= ceiling) {
          chosen.set(p);
          // Of equally cheap paths one is enough, unless each has a limit.
          ceiling = oldRates[p] > 0 || old.hasLimits() ? ceiling : -1;
        }
      }
    }
  }

  private PathPool regrow(PathPrices pricing) {
    int[] first = new int[old.first().length];
    LinkLists.Builder links = new LinkLists.Builder(subproblem.topology.links());
    for (int d = 0; d < subproblem.demands.count(); d++) {
      if (pricing.moveTo(d)) {
        regrow(pricing, d, links);
      }
      first[d + 1] = links.paths();
    }
    return PathPool.generated(first, links.build(), carried(old.earlier()));
  }

  private void regrow(PathPrices pricing, int demand, LinkLists.Builder links) {
    double ceiling = ceiling(pricing, demand);
    for (int p = old.first()[demand]; p < old.first()[demand + 1]; p++) {
      boolean used = oldRates[p] > 0 || pricing.of(p) <= ceiling;
      boolean remembered =
          carries(subproblem.kept, p)
              || carries(subproblem.previous, p)
              || carries(subproblem.candidate, p)
              || old.earlierRate(p) > 0;
      // The cheapest stays, so that a demand with a route always has a path.
      if (used || remembered || pricing.of(p) == pricing.cheapestKnown) {
        chosen.set(links.paths(), used);
        origins.add(p);
        links.add(old.links(), p);
      }
    }
    if (pricing.cheapest < pricing.cheapestKnown * (1 - IMPROVEMENT)
        && pricing.cheapest <= ceiling) {
      chosen.set(links.paths());
      origins.add(-1);
      links.add(pricing.cheapestRoute());
    }
  }

  private static boolean carries(double[] flows, int path) {
    return flows.length > 0 && flows[path] > 0;
  }

  /** Returns the highest price at which an idle path of the demand is still stepped. */
  private double ceiling(PathPrices pricing, int demand) {
    if (subproblem.model.hasClasses() && subproblem.sources.volume()[demand] == 0) {
      return -1;
    }
    if (old.hasLimits()) {
      return Double.MAX_VALUE;
    }
    for (int p = old.first()[demand]; p < old.first()[demand + 1]; p++) {
      // A demand that already sends on a cheapest path needs no other.
      if (oldRates[p] > 0 && pricing.of(p) <= pricing.cheapest * (1 + IMPROVEMENT)) {
        if (isSettled(demand, p, pricing.of(p))) {
          settled.set(demand);
        }
        return -1;
      }
    }
    return Math.min(pricing.cheapest, subproblem.sources.marginal(demand, 0));
  }

  /** Returns whether a demand has its whole volume on a path, and is far from giving any up. */
  private boolean isSettled(int demand, int path, double price) {
    double volume = subproblem.sources.volume()[demand];
    return old.used(demand, oldRates) == 1
        && oldRates[path] >= volume * (1 - 1e-12)
        && price < SETTLED_SHARE * subproblem.sources.marginal(demand, volume);
  }
}
