package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * What plain shortest paths would do, to hold a routing against.
 *
 * @param offered the sum of the volumes
 * @param shortestLength Σ rate · the length of the demand's shortest route; NaN if ends are missing
 * @param peak the highest utilization when each node splits every volume evenly over its links on
 *     shortest routes (ECMP); NaN if ends or volumes are missing, or a link has length 0
 */
public record ShortestPathBaseline(double offered, double shortestLength, double peak) {

  public static ShortestPathBaseline of(Shards<RoutingSubproblem> subproblems, Topology topology) {
    double[] sums = subproblems.run(ShortestPathBaseline::add).sums();
    int at = topology.links();
    double peak = Double.isFinite(sums[at]) && !Double.isNaN(sums[at + 1]) ? 0 : Double.NaN;
    for (int l = 0; l < at; l++) {
      boolean cycles = topology.limit()[l] > 0 && topology.length()[l] == 0;
      peak =
          Math.max(peak, cycles ? Double.NaN : sums[l] == 0 ? 0 : sums[l] / topology.capacity()[l]);
    }
    return new ShortestPathBaseline(sums[at], sums[at + 1], peak);
  }

  private static Totals add(RoutingSubproblem subproblem) {
    Topology topology = subproblem.topology;
    ShardDemands demands = subproblem.demands;
    int at = topology.links();
    double[] sums = new double[at + 2];
    boolean hasEnds = topology.hasEnds();
    IntArrayList[] byTarget = new IntArrayList[topology.nodes()];
    Arrays.setAll(byTarget, node -> new IntArrayList());
    for (int d = 0; d < demands.count(); d++) {
      if (demands.stated()[d] > 0 && !demands.isLoop(d)) {
        sums[at] += demands.stated()[d];
        hasEnds &= demands.from()[d] != Topology.NO_NODE && demands.to()[d] != Topology.NO_NODE;
        if (hasEnds) {
          byTarget[demands.to()[d]].add(d);
        }
      }
    }
    sums[at + 1] = hasEnds ? 0 : Double.NaN;
    Ecmp ecmp = Ecmp.byTarget(topology);
    for (int target = 0; target < byTarget.length && hasEnds; target++) {
      if (byTarget[target].isEmpty()) {
        continue;
      }

      double[] waiting = new double[topology.nodes()];
      for (int d : byTarget[target].toIntArray()) {
        double rate = subproblem.pool.total(d, subproblem.kept);
        waiting[demands.from()[d]] += demands.stated()[d];
        sums[at + 1] += rate == 0 ? 0 : rate * ecmp.distance(demands.from()[d], target);
      }
      ecmp.forward(target, waiting, sums);
    }
    return new Totals(sums, new double[0]);
  }
}
