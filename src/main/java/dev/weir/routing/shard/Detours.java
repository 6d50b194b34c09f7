package dev.weir.routing.shard;

import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.graph.SpareRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.paths.PathPool;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;

/**
 * Puts the earlier flows that a failure displaces on routes with room, as if they had been there.
 * If they all fit, the earlier prices still prove the routing, and it needs no iteration. The shard
 * has to hold all of the network's demands.
 */
public final class Detours {
  private Detours() {}

  public static void place(RoutingSubproblem subproblem) {
    PathPool pool = subproblem.pool;
    Topology topology = subproblem.topology;
    double[] thinnest = pool.links().least(topology.limit());
    double[] surviving = new double[pool.count()];
    Arrays.setAll(surviving, p -> thinnest[p] > 0 ? pool.earlierRate(p) : 0);
    double[] loads = pool.links().loads(topology.links(), surviving);
    double ceiling =
        subproblem
            .model
            .objective()
            .ceiling(
                subproblem.model.topology(), pool.links().loads(topology.links(), pool.earlier()));
    SpareRoutes spare =
        new SpareRoutes(topology, topology.each(l -> ceiling * topology.limit()[l] - loads[l]));
    ShardDemands demands = subproblem.demands;
    LinkLists.Builder paths = new LinkLists.Builder(topology.links());
    DoubleArrayList rates = new DoubleArrayList();
    int[] first = new int[pool.first().length];
    for (int d = 0; d < subproblem.demands.count(); d++) {
      double displaced = 0;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        displaced += pool.earlierRate(p) - surviving[p];
        if (surviving[p] > 0) {
          paths.add(pool.links(), p);
          rates.add(surviving[p]);
        }
      }
      spare.place(
          demands.from()[d],
          demands.to()[d],
          demands.limit(d),
          displaced,
          (path, rate) -> {
            paths.add(path);
            rates.add(rate);
          });
      first[d + 1] = paths.paths();
    }
    subproblem.pool = PathPool.generated(first, paths.build(), rates.toDoubleArray());
  }
}
