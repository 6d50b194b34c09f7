package dev.weir.routing;

import dev.weir.engine.Engine;
import dev.weir.model.Routing;
import dev.weir.table.Places;
import java.io.Serializable;

/**
 * What every shard of a routing problem shares.
 *
 * @param general whether the shards are the paper's program as it stands, for the methods that
 *     average; otherwise they take exact steps for whole demands
 * @param boxed whether every variable needs a finite bound, as under the subgradient method
 */
record Setting(
    Engine.Shared<Topology> topology,
    Routing routing,
    PathChoice choice,
    boolean general,
    boolean boxed,
    Places demandPlaces,
    Places pathPlaces)
    implements Serializable {
  /** Where the paths come from, and so which routes the bound holds over. */
  enum PathChoice {
    GIVEN_PATHS,
    SHORTEST_PATHS,
    ALL_ROUTES
  }

  boolean isInelastic() {
    return routing.objective() == Routing.Objective.UTILIZATION;
  }
}
