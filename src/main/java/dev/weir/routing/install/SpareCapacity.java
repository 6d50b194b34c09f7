package dev.weir.routing.install;

import dev.weir.kernel.demand.Sources;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.DemandFlows;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Gives the capacity that is left to the demands that are cut. The gap is a share of the whole
 * objective, so it does not notice a light demand that gets nothing while its route stands empty.
 */
final class SpareCapacity {
  /** A link with less than this share free is full, and a demand that lacks less has its volume. */
  static final double MARGIN = 1e-3;

  private final RoutingModel model;
  private final Topology topology;
  private final double[] room;
  private final CheapestRoutes routes;

  SpareCapacity(RoutingModel model, Topology topology, double[] loads) {
    this.model = model;
    this.topology = topology;
    this.room = topology.each(l -> topology.limit()[l] - loads[l]);
    this.routes = new CheapestRoutes(topology).price(lengthsWithRoom());
  }

  /** Returns 1 for each full link, and 0 for the others. */
  double[] full() {
    return topology.each(l -> isFull(l) ? 1 : 0);
  }

  private boolean isFull(int link) {
    return Double.isFinite(room[link]) && room[link] <= MARGIN * topology.limit()[link];
  }

  private double[] lengthsWithRoom() {
    return topology.each(l -> isFull(l) ? Double.POSITIVE_INFINITY : topology.length()[l]);
  }

  /** Changes the flows in place, first those to which a unit is worth the most. */
  void give(List<DemandFlows> demands, BooleanSupplier stop) {
    List<DemandFlows> open = new ArrayList<>(demands);
    while (!open.isEmpty() && !stop.getAsBoolean()) {
      open.sort(
          Comparator.comparingDouble(
                  (DemandFlows flows) -> -flows.source().marginal(0, flows.total()))
              .thenComparingInt(DemandFlows::from));
      open.removeIf(flows -> !raise(flows));
    }
  }

  /**
   * Raises a demand, and returns whether it could take more. One that is not linear at most
   * doubles, so that equals share alike.
   */
  private boolean raise(DemandFlows flows) {
    Sources source = flows.source();
    double total = flows.total();
    double lacking = source.volume()[0] - total;
    double wanted = source.isLinear(0) || total == 0 ? lacking : Math.min(lacking, total);
    boolean more = wanted < lacking;

    while (wanted > 0) {
      int path = pathWithRoom(flows);
      if (path < 0) {
        return false;
      }
      int[] links = flows.paths()[path];
      double own = flows.limits()[path] - flows.rates()[path];
      double amount =
          Math.min(
              Math.min(wanted, own),
              Arrays.stream(links).mapToDouble(l -> room[l]).min().orElseThrow());

      flows.setRate(path, amount == own ? flows.limits()[path] : flows.rates()[path] + amount);
      wanted -= amount;
      Arrays.stream(links).forEach(l -> room[l] -= amount);
      if (Arrays.stream(links).anyMatch(this::isFull)) {
        routes.price(lengthsWithRoom());
      }
    }
    return more;
  }

  /** Returns a path in use that has room, or else the shortest allowed one that has; or −1. */
  private int pathWithRoom(DemandFlows flows) {
    int known = knownWithRoom(flows);
    if ((known >= 0 && flows.rates()[known] > 0)
        || !model.paths().grows()
        || Double.isInfinite(routes.cost(flows.from(), flows.to(), flows.routeLimit()))) {
      return known;
    }
    flows.add(routes.route(flows.from(), flows.to(), flows.routeLimit()));
    return knownWithRoom(flows);
  }

  private int knownWithRoom(DemandFlows flows) {
    return IntStream.range(0, flows.paths().length)
        .filter(
            p ->
                flows.rates()[p] < flows.limits()[p]
                    && Arrays.stream(flows.paths()[p]).noneMatch(this::isFull))
        .boxed()
        .min(
            Comparator.comparing((Integer p) -> flows.rates()[p] == 0)
                .thenComparingDouble(p -> flows.sum(p, topology.length())))
        .orElse(-1);
  }
}
