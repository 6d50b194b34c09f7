package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.paths.PathPool;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/**
 * What the candidate flows give one class, and the most that it could get while the earlier classes
 * keep their objectives or, where a demand is not linear, its rate.
 *
 * @param size Σ rate · marginal gain, or more for a class that gets next to nothing
 * @param length Σ rate · length
 * @param shutOut the demands that stay out of the objective, since earlier classes fill their
 *     routes
 * @param leastWorth the least that a unit is worth to a demand that sends any
 * @param slack the largest share of a link with a price that it and the earlier classes leave free
 */
public record ClassTotals(
    double offered,
    double carried,
    double objective,
    double bound,
    double size,
    double length,
    long shutOut,
    double leastWorth,
    double slack) {
  /**
   * A linear class can get nothing, so its gap is held against at least this share of the traffic
   * before it.
   */
  private static final double LEAST_SHARE = 0.01;

  // Each class's sums, which its loads follow.
  private static final int OFFERED = 0;
  private static final int CARRIED = 1;
  private static final int GAIN = 2;
  private static final int SURPLUS = 3;
  private static final int SIZE = 4;
  private static final int SHUT_OUT = 5;
  private static final int SERVED = 6;
  private static final int COUNT = 7;

  /**
   * What proves a class's bound.
   *
   * @param multipliers what each earlier class's objective counts for, beside its own
   */
  public record Proof(double[] prices, double[] multipliers) implements Serializable {}

  /** Returns the relative gap. */
  public double gap() {
    double gap = bound == objective ? 0 : Math.abs(bound - objective) / size;
    return Double.isNaN(gap) || Double.isInfinite(objective) ? Double.POSITIVE_INFINITY : gap;
  }

  /** Returns the totals of as many classes as there are proofs. */
  public static List<ClassTotals> of(
      Shards<RoutingSubproblem> subproblems, Topology topology, List<Proof> proofs) {
    Totals totals = subproblems.run(subproblem -> add(subproblem, proofs));
    List<ClassTotals> all = new ArrayList<>();
    double before = 0;
    int width = COUNT + topology.links();
    double[] loads = new double[topology.links()];

    for (int k = 0; k < proofs.size(); k++) {
      double[] sums = Arrays.copyOfRange(totals.sums(), k * width, (k + 1) * width);
      Arrays.setAll(loads, l -> loads[l] + sums[COUNT + l]);
      double[] prices = proofs.get(k).prices;
      double worth = topology.sum(l -> topology.isPriced(l) ? prices[l] * topology.limit()[l] : 0);
      double overLeastWeight = totals.maxima()[2 * k];
      double size =
          Math.max(sums[SIZE], overLeastWeight > 0 ? LEAST_SHARE * before / overLeastWeight : 0);
      all.add(
          new ClassTotals(
              sums[OFFERED],
              sums[CARRIED],
              sums[GAIN],
              sums[SERVED] == 0 ? 0 : worth + sums[SURPLUS],
              size,
              topology.length(Arrays.copyOfRange(sums, COUNT, width)),
              (long) sums[SHUT_OUT],
              1 / totals.maxima()[2 * k + 1],
              topology.slack(loads, prices)));
      before += sums[CARRIED];
    }
    return all;
  }

  private static Totals add(RoutingSubproblem subproblem, List<Proof> proofs) {
    Sources.Elastic own = (Sources.Elastic) subproblem.demands.sources();
    PathPool pool = subproblem.pool;
    int width = COUNT + subproblem.topology.links();
    Totals totals = new Totals(proofs.size() * width, 2 * proofs.size());
    double[] most = totals.maxima();
    double[] sums = totals.sums();

    BitSet shutOut = new BitSet();

    for (int k = 0; k < proofs.size(); k++) {
      PathPrices pricing = new PathPrices(subproblem, proofs.get(k).prices, new double[0]);
      Sources counted = counted(subproblem, own, proofs.get(k).multipliers);
      int at = k * width;

      for (int d = 0; d < subproblem.demands.count(); d++) {
        int rank = subproblem.demands.classes().get(d);
        double rate = pool.total(d, subproblem.candidate);

        if (rank > k) {
          shutOut.set(d, shutOut.get(d) || NextClass.isShutOut(own, d, pricing));
          continue;
        }
        if (rank == k && !subproblem.demands.isLoop(d)) {
          sums[at + OFFERED] += subproblem.demands.stated()[d];
          sums[at + SHUT_OUT] += shutOut.get(d) && own.volume()[d] > 0 ? 1 : 0;
        }
        if (shutOut.get(d) || own.volume()[d] == 0 || !pricing.moveTo(d)) {
          continue;
        }
        if (rank < k) {
          sums[at + SURPLUS] +=
              own.isLinear(d)
                  ? pricing.surplus(counted) - counted.gain(d, rate)
                  : -rate * pricing.cheapest;
          continue;
        }
        sums[at + SERVED]++;
        sums[at + CARRIED] += rate;
        sums[at + GAIN] += own.gain(d, rate);
        sums[at + SURPLUS] += pricing.surplus(own);
        sums[at + SIZE] += rate == 0 ? 0 : own.marginal(d, rate) * rate;
        most[2 * k] = Math.max(most[2 * k], own.isLinear(d) ? 1 / own.weight()[d] : 0);
        most[2 * k + 1] = Math.max(most[2 * k + 1], rate > 0 ? 1 / own.marginal(d, rate) : 0);
        for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
          for (int hop = 0; hop < pool.links().hops(p); hop++) {
            sums[at + COUNT + pool.links().link(p, hop)] += subproblem.candidate[p];
          }
        }
      }
    }
    return totals;
  }

  /** Returns the demands with the earlier classes' weights multiplied. */
  private static Sources counted(
      RoutingSubproblem subproblem, Sources.Elastic own, double[] multipliers) {
    double[] weight = new double[own.weight().length];
    for (int d = 0; d < weight.length; d++) {
      int rank = subproblem.demands.classes().get(d);
      weight[d] = rank < multipliers.length ? multipliers[rank] * own.weight()[d] : 0;
    }
    return new Sources.Elastic(own.volume(), weight, own.utility());
  }
}
