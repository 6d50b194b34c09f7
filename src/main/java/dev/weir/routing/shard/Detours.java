package dev.weir.routing.shard;

import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.graph.ShortestPathTree;
import dev.weir.routing.graph.Topology;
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
  private final ShortestPathTree tree;
  private final LinkLists.Builder paths;
  private final DoubleArrayList rates = new DoubleArrayList();
  private int source = Topology.NO_NODE;

  private Detours(Topology topology, double[] room) {
    this.topology = topology;
    this.room = room;
    this.tree = new ShortestPathTree(topology);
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
        new Detours(topology, topology.each(l -> ceiling * topology.limit()[l] - loads[l]));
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
      detours.add(subproblem.demands.from()[d], subproblem.demands.to()[d], displaced);
      first[d + 1] = detours.paths.paths();
    }
    subproblem.pool =
        PathPool.generated(first, detours.paths.build(), detours.rates.toDoubleArray());
  }

  private void add(int from, int to, double amount) {
    double left = amount;
    for (int route = 1; route <= MOST_ROUTES && left > 0; route++) {
      // A source's tree serves its demands for as long as its routes have room.
      if (from != source || !Double.isFinite(tree.distance(to)) || roomOn(tree.path(to)) < left) {
        double needed = left;
        source = from;
        tree.grow(
            from, topology.each(l -> 1 + CROWDING * needed / Math.max(room[l], 1e-9 * needed)));
      }
      if (!Double.isFinite(tree.distance(to))) {
        return;
      }
      int[] path = tree.path(to);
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

  private double roomOn(int[] path) {
    double least = Double.POSITIVE_INFINITY;
    for (int link : path) {
      least = Math.min(least, room[link]);
    }
    return least;
  }
}
