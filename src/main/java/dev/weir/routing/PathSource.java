package dev.weir.routing;

import dev.weir.model.Routing;
import java.io.Serializable;

/** Where a demand's paths come from, and so which routes the bound holds over. */
sealed interface PathSource extends Serializable permits GivenPaths, FoundPaths {
  static PathSource of(Routing routing, boolean hasPaths) {
    return hasPaths && routing.shortestPaths() == 0
        ? new GivenPaths()
        : new FoundPaths(routing.shortestPaths());
  }

  /** Returns the name that summary.json gives the bound's kind. */
  String kind();

  /** Returns whether the input names the paths; if not, they follow from the links' ends. */
  default boolean isGiven() {
    return false;
  }

  /** Returns whether any route is allowed, so that the pool grows as the prices change. */
  default boolean grows() {
    return false;
  }

  /** Returns the paths that a shard's rows name. */
  PathPool read(Commodities commodities, ShardDemands demands, RoutingModel model);

  /**
   * Returns the pool with the paths to start on, for the demands from {@code from} to {@code to}.
   */
  PathPool find(PathPool pool, ShardDemands demands, Topology topology, int from, int to);
}
