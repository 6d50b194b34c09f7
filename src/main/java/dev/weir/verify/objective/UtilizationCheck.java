package dev.weir.verify.objective;

import dev.weir.verify.claims.Proof;
import java.util.List;

/** The largest load / capacity is at least Σ volume · cheapest price / Σ price · capacity. */
record UtilizationCheck() implements ObjectiveCheck {
  @Override
  public boolean allowsOverload() {
    return true;
  }

  @Override
  public Proof prove(List<LinkState> links, DemandTotals demands) {
    double peak = 0;
    double worth = 0;
    for (LinkState state : links) {
      peak = state.load() > 0 ? Math.max(peak, state.load() / state.capacity()) : peak;
      worth += state.worth();
    }
    return new Proof(1, peak, worth > 0 ? demands.bound / worth : 0, peak, peak, peak);
  }
}
