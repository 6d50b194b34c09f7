package dev.weir.routing.block;

import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.table.Condition;
import dev.weir.table.Period;

/**
 * What one condition has to carry, and over which links. Its flows are a {@link Split} for each
 * demand.
 *
 * @param topology the links that are up, or could be built
 * @param demands all of the network's, source by source
 * @param volumes what each needs of the capacities, the headroom included
 */
public record ConditionTraffic(Topology topology, ShardDemands demands, double[] volumes) {
  /**
   * What the traffic pays at some prices.
   *
   * @param cheapest if each demand took its cheapest allowed route
   * @param inUse if each took the cheapest of the paths that it has
   */
  public record Bill(double cheapest, double inUse) {}

  /**
   * Returns flows in which each demand whose one path is down, or that has none, takes its cheapest
   * route.
   */
  public static Split[] rerouted(
      Split[] flows, Topology topology, ShardDemands demands, double[] costs) {
    CheapestRoutes routes = new CheapestRoutes(topology).price(costs);
    Split[] own = flows.clone();
    for (int d = 0; d < own.length; d++) {
      if (demands.isActive(d) && own[d].on(topology).count() == 0) {

        own[d] =
            Double.isFinite(demands.cost(d, routes))
                ? Split.of(demands.route(d, routes))
                : Split.NONE;
      }
    }
    return own;
  }

  /** Returns each demand's volume in a condition, which is 0 for one from a node to itself. */
  public static double[] volumes(ShardDemands demands, Condition condition) {
    Period period = condition.period();
    return (period == null ? demands : demands.withVolumes(period.volumesOf(demands.names())))
        .sources()
        .volume();
  }

  public double[] loads(Split[] flows) {
    double[] loads = new double[topology.links()];
    for (int d = 0; d < flows.length; d++) {
      flows[d].addLoads(volumes[d], loads);
    }
    return loads;
  }

  /** Prices the demands that have a route. */
  public Bill bill(Split[] flows, double[] prices) {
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
