package dev.weir.routing.paths;

import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.Commodities;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.RoutingModel;
import java.io.Serializable;

/** Where a demand's paths come from. */
public sealed interface PathSource extends Serializable permits GivenPaths, FoundPaths {
  static PathSource of(RoutingModel model) {
    return model.paths().isGiven()
        ? new GivenPaths()
        : new FoundPaths(model.routing().shortestPaths());
  }

  /** Returns the paths that a shard's rows name. */
  PathPool read(Commodities commodities, ShardDemands demands, RoutingModel model);

  /**
   * Returns the pool with the paths to start on, for the demands from {@code from} to {@code to}.
   */
  PathPool find(PathPool pool, ShardDemands demands, Topology topology, int from, int to);
}
