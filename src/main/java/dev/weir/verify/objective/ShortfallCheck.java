package dev.weir.verify.objective;

import dev.weir.verify.claims.Proof;
import java.util.List;

/**
 * Stands in for an objective whose volumes did not fit: a share of each is carried, and the prices
 * bound the largest utilization that carrying them all would take.
 */
public record ShortfallCheck(double leastShare) implements ObjectiveCheck {
  @Override
  public Proof prove(List<LinkState> links, DemandTotals demands) {
    return new UtilizationCheck().prove(links, demands);
  }
}
