package dev.weir.routing.graph;

import java.util.function.ObjDoubleConsumer;

/** Puts traffic on routes that have room for it, one flow after another. */
public final class SpareRoutes {
  /** A flow is spread over at most this many routes; the last takes the rest, room or not. */
  private static final int MOST_ROUTES = 4;

  /** A link that the flow would just fill counts as this many hops more. */
  private static final double CROWDING = 10;

  private final Topology topology;
  private final double[] room;
  private final CheapestRoutes routes;
  private int source = Topology.NO_NODE;

  /** Starts with so much room on each link, and takes that array over. */
  public SpareRoutes(Topology topology, double[] room) {
    this.topology = topology;
    this.room = room;
    this.routes = new CheapestRoutes(topology);
  }

  /** Hands over each route of a flow with its rate; none, if no route is allowed. */
  public void place(
      int from, int to, RouteLimit limit, double amount, ObjDoubleConsumer<int[]> out) {
    double left = amount;
    for (int route = 1; route <= MOST_ROUTES && left > 0; route++) {
      boolean fresh = from != source;
      if (fresh) {
        price(from, left);
      }
      if (Double.isInfinite(routes.cost(from, to, limit))) {
        return;
      }
      // One search serves a source's demands for as long as its routes have room.
      int[] path = routes.route(from, to, limit);
      if (roomOn(path) < left && !fresh) {
        price(from, left);
        path = routes.route(from, to, limit);
      }
      double fits = roomOn(path);
      double rate = route == MOST_ROUTES || fits <= 1e-9 * left ? left : Math.min(left, fits);
      for (int link : path) {
        room[link] -= rate;
      }
      out.accept(path, rate);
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
