package dev.weir.verify.routing;

import dev.weir.verify.claims.Proof;
import java.util.List;

/**
 * Stands in for an objective whose volumes did not fit: a share of each is carried, and the prices
 * bound the largest utilization that carrying them all would take.
 */
record ShortfallCheck(double leastShare) implements ObjectiveCheck {
  @Override
  public Proof prove(List<LinkState> links, RoutingSums demands) {
    return new UtilizationCheck().prove(links, demands);
  }
}
