package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.graph.ShortestPathTree;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * What plain shortest paths would do, to hold a routing against.
 *
 * @param offered the sum of the volumes
 * @param shortestLength Σ rate · the length of the demand's shortest route; NaN if ends are missing
 * @param peak the highest utilization when each node splits every volume evenly over its links on
 *     shortest routes (ECMP); NaN if ends or volumes are missing, or a link has length 0
 */
public record ShortestPathBaseline(double offered, double shortestLength, double peak) {
  private static final double TIE = 1e-9;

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
    boolean hasEnds =
        IntStream.range(0, at)
            .allMatch(
                l ->
                    topology.from()[l] != Topology.NO_NODE && topology.to()[l] != Topology.NO_NODE);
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
    ShortestPathTree tree = new ShortestPathTree(topology.reversed());
    for (int target = 0; target < byTarget.length && hasEnds; target++) {
      if (byTarget[target].isEmpty()) {
        continue;
      }
      tree.grow(target, topology.length());
      double[] waiting = new double[topology.nodes()];
      for (int d : byTarget[target].toIntArray()) {
        double rate = subproblem.pool.total(d, subproblem.kept);
        waiting[demands.from()[d]] += demands.stated()[d];
        sums[at + 1] += rate == 0 ? 0 : rate * tree.distance(demands.from()[d]);
      }
      for (int rank = tree.reached() - 1; rank > 0; rank--) {
        if (waiting[tree.nearest(rank)] > 0) {
          forward(topology, tree, tree.nearest(rank), waiting, sums);
        }
      }
    }
    return new Totals(sums, new double[0]);
  }

  /** Splits what waits at a node evenly over its links on shortest routes. */
  private static void forward(
      Topology topology, ShortestPathTree tree, int node, double[] waiting, double[] loads) {
    int hops = 0;
    for (int i = topology.firstLeaving()[node]; i < topology.firstLeaving()[node + 1]; i++) {
      hops += isOnRoute(topology, tree, topology.leaving()[i]) ? 1 : 0;
    }
    for (int i = topology.firstLeaving()[node]; i < topology.firstLeaving()[node + 1]; i++) {
      int link = topology.leaving()[i];
      if (isOnRoute(topology, tree, link)) {
        loads[link] += waiting[node] / hops;
        waiting[topology.to()[link]] += waiting[node] / hops;
      }
    }
  }

  private static boolean isOnRoute(Topology topology, ShortestPathTree tree, int link) {
    return tree.distance(topology.to()[link]) < tree.distance(topology.from()[link])
        && topology.length()[link] + tree.distance(topology.to()[link])
            <= tree.distance(topology.from()[link]) * (1 + TIE);
  }
}
