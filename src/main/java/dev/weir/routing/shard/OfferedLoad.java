package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.model.Utility;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.paths.PathPool;
import java.util.Arrays;

/**
 * The first look at the shards: their demands' counts, and how crowded the links are.
 *
 * @param loads what the links would carry if each demand were alone
 * @param endless the demands that could send without limit
 * @param linear the demands whose utility is linear
 * @param fairness the highest of any demand's utility
 * @param sharesFairness whether every demand's utility has that fairness
 * @param weightRange the largest weight over the least
 * @param typicalRate a guess at a demand's rate
 */
public record OfferedLoad(
    double[] loads,
    long routed,
    long unrouted,
    long endless,
    double volume,
    double unroutedVolume,
    long linear,
    double fairness,
    boolean sharesFairness,
    double weightRange,
    double typicalRate) {
  /** A double spans 308 decades each way, and some rates are far from the typical one. */
  private static final double MOST_DECADES = 280;

  // The sums that follow the links' loads.
  private static final int ROUTED = 0;
  private static final int UNROUTED = 1;
  private static final int ENDLESS = 2;
  private static final int VOLUME = 3;
  private static final int UNROUTED_VOLUME = 4;
  private static final int LINEAR = 5;
  private static final int LOG_WISH = 6;
  private static final int COUNT = 7;

  // The maxima.
  private static final int FAIRNESS = 0;
  private static final int OVER_FAIRNESS = 1;
  private static final int WEIGHT = 2;
  private static final int OVER_WEIGHT = 3;

  public static OfferedLoad of(Shards<RoutingSubproblem> subproblems, Topology topology) {
    Totals totals = subproblems.run(OfferedLoad::add);
    double[] sums = totals.sums();
    double[] most = totals.maxima();
    int at = sums.length - COUNT;
    double fitting =
        topology.sum(l -> Math.min(sums[l], topology.limit()[l])) / topology.sum(l -> sums[l]);

    return new OfferedLoad(
        Arrays.copyOf(sums, at),
        (long) sums[at + ROUTED],
        (long) sums[at + UNROUTED],
        (long) sums[at + ENDLESS],
        sums[at + VOLUME],
        sums[at + UNROUTED_VOLUME],
        (long) sums[at + LINEAR],
        most[FAIRNESS],
        1 / most[FAIRNESS] == most[OVER_FAIRNESS],
        most[WEIGHT] * most[OVER_WEIGHT],
        fitting * Math.exp(sums[at + LOG_WISH] / sums[at + ROUTED]));
  }

  /**
   * Returns the power of ten in which utilities have to take rates to stay within a double's range,
   * or 1.
   */
  public double rateUnit() {
    double decades = Math.log10(typicalRate);
    return fairness > 1
            && sharesFairness
            && Double.isFinite(decades)
            && Math.abs(fairness * decades) > MOST_DECADES
        ? Math.pow(10, Math.rint(decades))
        : 1;
  }

  private static Totals add(RoutingSubproblem subproblem) {

    int links = subproblem.topology.links();
    Totals totals = new Totals(links + COUNT, OVER_WEIGHT + 1);
    double[] sums = totals.sums();
    double[] most = totals.maxima();
    double[] wishes = wishes(subproblem);
    for (int d = 0; d < subproblem.demands.count(); d++) {
      if (subproblem.demands.isActive(d)) {
        sums[links + (subproblem.pool.serves(d) ? ROUTED : UNROUTED)]++;
        double volume = subproblem.demands.sources().volume()[d];
        sums[links + VOLUME] += volume;
        sums[links + UNROUTED_VOLUME] += subproblem.pool.serves(d) ? 0 : volume;
        sums[links + LINEAR] += subproblem.demands.sources().isLinear(d) ? 1 : 0;
        if (subproblem.demands.sources() instanceof Sources.Elastic elastic
            && subproblem.pool.serves(d)) {
          double fairness = elastic.utility()[d] instanceof Utility.Fair fair ? fair.fairness() : 0;
          most[FAIRNESS] = Math.max(most[FAIRNESS], fairness);
          most[OVER_FAIRNESS] = Math.max(most[OVER_FAIRNESS], 1 / fairness);
          most[WEIGHT] = Math.max(most[WEIGHT], elastic.weight()[d]);
          most[OVER_WEIGHT] = Math.max(most[OVER_WEIGHT], 1 / elastic.weight()[d]);
          sums[links + LOG_WISH] += fairness > 1 ? Math.log(subproblem.pool.total(d, wishes)) : 0;
        }
      }
    }
    subproblem.pool.links().add(wishes, sums);
    sums[links + ENDLESS] = countEndless(subproblem);
    return totals;
  }

  /** Returns what each path would carry if its demand were alone, and spread itself evenly. */
  static double[] wishes(RoutingSubproblem subproblem) {
    double[] wishes = subproblem.pool.links().least(subproblem.topology.limit());
    for (int d = 0; d < subproblem.demands.count(); d++) {
      wish(subproblem.pool, subproblem.demands.sources(), d, wishes);
    }
    subproblem.pool.blocked().stream().forEach(p -> wishes[p] = 0);
    return wishes;
  }

  private static void wish(PathPool pool, Sources sources, int demand, double[] bottlenecks) {
    int first = pool.first()[demand];
    int end = pool.first()[demand + 1];
    double volume = sources.volume()[demand];
    for (int p = first; p < end; p++) {
      double most = Math.max(sources.least(demand), Math.min(volume, bottlenecks[p]));
      bottlenecks[p] = Math.min(pool.limit(p), most / (end - first));
    }
  }

  /** Counts the unlimited demands that have a route with no limit on it. */
  private static int countEndless(RoutingSubproblem subproblem) {
    double[] tolls =
        Arrays.stream(subproblem.topology.limit())
            .map(limit -> Double.isFinite(limit) ? 1 : 0)
            .toArray();
    int endless = 0;
    if (Arrays.stream(tolls).anyMatch(toll -> toll == 0)) {
      PathPrices pricing = new PathPrices(subproblem, tolls, new double[0]);
      for (int d = 0; d < subproblem.demands.count(); d++) {
        if (Double.isInfinite(subproblem.demands.sources().volume()[d])
            && pricing.moveTo(d)
            && pricing.cheapestUnlimited() == 0) {
          requireEndlessUtility(subproblem, d);
          endless++;
        }
      }
    }
    return endless;
  }

  /** A utility that levels off has no best rate on such a route, and is not unbounded either. */
  private static void requireEndlessUtility(RoutingSubproblem subproblem, int demand) {
    Utility utility = ((Sources.Elastic) subproblem.demands.sources()).utility()[demand];
    if (utility instanceof Utility.Custom
        || (utility instanceof Utility.Fair fair && fair.fairness() > 1)) {
      throw subproblem
          .model
          .demandPlaces()
          .error(
              subproblem.demands.places()[demand],
              "the demand '"
                  + subproblem.demands.names().get(demand)
                  + "' has no volume and a route of infinite capacity, so nothing limits its rate; give it a volume");
    }
  }
}
