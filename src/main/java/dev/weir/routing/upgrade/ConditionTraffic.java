package dev.weir.routing.upgrade;

import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;

/**
 * What one condition has to carry, and over which links. Its flows are a {@link Split} for each
 * demand.
 *
 * @param topology the links that are up, or could be built
 * @param demands all of the network's, source by source
 * @param volumes what each needs of the capacities, the headroom included
 */
record ConditionTraffic(Topology topology, ShardDemands demands, double[] volumes) {
  /**
   * What the traffic pays at some prices.
   *
   * @param cheapest if each demand took its cheapest allowed route
   * @param inUse if each took the cheapest of the paths that it has
   */
  record Bill(double cheapest, double inUse) {}

  /** Returns flows in which each demand whose paths are not all up takes its cheapest route. */
  static Split[] rerouted(Split[] flows, Topology topology, ShardDemands demands, double[] costs) {
    CheapestRoutes routes = new CheapestRoutes(topology).price(costs);
    Split[] own = flows.clone();
    for (int d = 0; d < own.length; d++) {
      if (demands.isActive(d) && !isUp(own[d], topology)) {

        own[d] =
            Double.isFinite(demands.cost(d, routes))
                ? Split.of(demands.route(d, routes))
                : Split.NONE;
      }
    }
    return own;
  }

  private static boolean isUp(Split split, Topology topology) {
    for (int[] path : split.paths()) {
      if (!topology.isUp(path)) {
        return false;
      }
    }
    return split.count() > 0;
  }

  double[] loads(Split[] flows) {
    double[] loads = new double[topology.links()];
    for (int d = 0; d < flows.length; d++) {
      flows[d].addLoads(volumes[d], loads);
    }
    return loads;
  }

  /** Prices the demands that have a route. */
  Bill bill(Split[] flows, double[] prices) {
    CheapestRoutes routes = new CheapestRoutes(topology).price(prices);

    double cheapest = 0;
    double inUse = 0;
    for (int d = 0; d < flows.length; d++) {
      double least = payable(flows, d, prices);
      if (least > 0) {
        inUse += volumes[d] * least;
        cheapest += volumes[d] * demands.cost(d, routes);
      }
    }
    return new Bill(cheapest, inUse);
  }

  /** Returns the price of a demand's cheapest path, or 0 if it sends nothing. */
  double payable(Split[] flows, int demand, double[] prices) {
    return volumes[demand] > 0 && flows[demand].count() > 0 ? flows[demand].least(prices) : 0;
  }
}
