package dev.weir.routing.shard;

import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.graph.CheapestRoutes;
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
  /** A flow is spread over at most this many routes; the last takes the rest, room or not. */
  private static final int MOST_ROUTES = 4;

  /** A link that the flow would just fill counts as this many hops more. */
  private static final double CROWDING = 10;

  private final Topology topology;
  private final double[] room;
  private final ShardDemands demands;
  private final CheapestRoutes routes;
  private final LinkLists.Builder paths;
  private final DoubleArrayList rates = new DoubleArrayList();
  private int source = Topology.NO_NODE;

  private Detours(Topology topology, ShardDemands demands, double[] room) {
    this.topology = topology;
    this.room = room;
    this.demands = demands;
    this.routes = new CheapestRoutes(topology);
    this.paths = new LinkLists.Builder(topology.links());
  }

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
    Detours detours =
        new Detours(
            topology,
            subproblem.demands,
            topology.each(l -> ceiling * topology.limit()[l] - loads[l]));
    int[] first = new int[pool.first().length];
    for (int d = 0; d < subproblem.demands.count(); d++) {
      double displaced = 0;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        displaced += pool.earlierRate(p) - surviving[p];
        if (surviving[p] > 0) {
          detours.paths.add(pool.links(), p);
          detours.rates.add(surviving[p]);
        }
      }
      detours.add(d, displaced);
      first[d + 1] = detours.paths.paths();
    }
    subproblem.pool =
        PathPool.generated(first, detours.paths.build(), detours.rates.toDoubleArray());
  }

  private void add(int demand, double amount) {
    int from = demands.from()[demand];
    double left = amount;
    for (int route = 1; route <= MOST_ROUTES && left > 0; route++) {
      boolean fresh = from != source;
      if (fresh) {
        price(from, left);
      }
      if (Double.isInfinite(demands.cost(demand, routes))) {
        return;
      }
      // One search serves a source's demands for as long as its routes have room.
      int[] path = demands.route(demand, routes);
      if (roomOn(path) < left && !fresh) {
        price(from, left);
        path = demands.route(demand, routes);
      }
      double fits = roomOn(path);
      double rate = route == MOST_ROUTES || fits <= 1e-9 * left ? left : Math.min(left, fits);
      for (int link : path) {
        room[link] -= rate;
      }
      paths.add(path);
      rates.add(rate);
      left -= rate;
    }
  }

  private void price(int from, double needed) {
    source = from;
    routes.price(topology.each(l -> 1 + CROWDING * needed / Math.max(room[l], 1e-9 * needed)));
  }

  private double roomOn(int[] path) {
    double least = Double.POSITIVE_INFINITY;
    for (int link : path) {
      least = Math.min(least, room[link]);
    }
    return least;
  }
}
