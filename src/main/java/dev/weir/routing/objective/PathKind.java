package dev.weir.routing.objective;

import dev.weir.model.Routing;

/** Which routes a demand may take, and so which routes the bound holds over. */
public enum PathKind {
  GIVEN_PATHS,
  SHORTEST_PATHS,
  ALL_ROUTES;

  static PathKind of(Routing routing, boolean hasPaths) {
    return routing.shortestPaths() > 0 ? SHORTEST_PATHS : hasPaths ? GIVEN_PATHS : ALL_ROUTES;
  }

  /** Returns whether the input names the paths; if not, they follow from the links' ends. */
  public boolean isGiven() {
    return this == GIVEN_PATHS;
  }

  /** Returns whether any route is allowed, so that the pool grows as the prices change. */
  public boolean grows() {
    return this == ALL_ROUTES;
  }
}
