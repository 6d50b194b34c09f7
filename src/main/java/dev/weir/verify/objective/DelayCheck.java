package dev.weir.verify.objective;

import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Proof;
import java.util.List;

/**
 * Σ load / (capacity − load) is at least Σ volume · cheapest price − Σ max(0, √(price · capacity) −
 * 1)², where each square is the most that price · load can exceed a link's delay by.
 */
record DelayCheck() implements ObjectiveCheck {
  @Override
  public boolean isInfeasibleAt(double utilization) {
    return utilization >= 1 - Faults.ROUNDING;
  }

  @Override
  public Proof prove(List<LinkState> links, DemandTotals demands) {
    double delay = 0;
    double earned = 0;
    for (LinkState state : links) {
      double spare = Math.max(0, state.capacity() - state.load());
      delay += state.load() > 0 ? state.load() / spare : 0;
      earned += Math.pow(Math.max(0, Math.sqrt(state.worth()) - 1), 2);
    }
    // Near a full link, the rounding of a load counts for more than the delay itself.
    double size = demands.bound + earned + delay;
    return new Proof(1, delay, demands.bound - earned, delay, size, size);
  }
}
