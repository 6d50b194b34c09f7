package dev.weir.verify.objective;

import dev.weir.model.Link;
import dev.weir.verify.claims.Proof;
import java.util.List;

/** Σ length · load is at least Σ volume · cheapest (length + price) − Σ price · capacity. */
record CostCheck() implements ObjectiveCheck {
  @Override
  public boolean isInfeasibleAt(double utilization) {
    // Traffic that fits exactly can come out a few bits above 1.
    return utilization > 1 + 1e-14;
  }

  @Override
  public double toll(Link link) {
    return link.weight();
  }

  @Override
  public Proof prove(List<LinkState> links, DemandTotals demands) {
    double cost = 0;
    double worth = 0;
    for (LinkState state : links) {
      cost += state.link().weight() * state.load();
      worth += state.worth();
    }
    return new Proof(1, cost, demands.bound - worth, cost, cost, demands.bound + worth);
  }
}
