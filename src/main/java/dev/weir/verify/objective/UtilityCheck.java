package dev.weir.verify.objective;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.Search;
import java.util.List;

/**
 * Σ weight · U(rate), less the cost of any power, is at most what the links could earn at the
 * prices, plus what each demand could gain while paying them.
 */
record UtilityCheck(double fairness, boolean power, double unit) implements ObjectiveCheck {
  /**
   * Near the optimum, the rates that would be chosen give the true rates' scale within this factor.
   */
  private static final double CHOICE_ERROR = 1.1;

  @Override
  public double leastShare() {
    return 0;
  }

  @Override
  public boolean carriesAll() {
    return false;
  }

  @Override
  public boolean holdsToChoice(Demand demand) {
    double own = utilityOf(demand).fairness();
    return !power && own > 0 && Math.max(own, fairness) > 1;
  }

  @Override
  public double wanted(Demand demand, double price) {
    return Math.min(demand.volume(), utilityOf(demand).wanted(price));
  }

  @Override
  public boolean isLinear(Demand demand) {
    return utilityOf(demand).fairness() == 0;
  }

  @Override
  public void addDemand(Demand demand, double rate, Purchase purchase, DemandTotals totals) {
    totals.add(utilityOf(demand), rate, purchase);
    totals.bound += purchase.most() == Double.POSITIVE_INFINITY ? Double.POSITIVE_INFINITY : 0;
  }

  @Override
  public Proof prove(List<LinkState> links, DemandTotals demands) {
    double powerCost = 0;
    double earned = 0;
    for (LinkState state : links) {
      powerCost += power ? cost(state.link(), state.power()) : 0;
      earned += power ? bestProfit(state) : state.worth();
    }
    double bound = earned + demands.bound;
    double size = demands.scale + powerCost + 1e-3 * demands.size;
    return new Proof(-1, demands.utility - powerCost, bound, demands.scale, size, size + earned);
  }

  @Override
  public double scaleWithoutFlows(double objective, List<LinkState> links, DemandTotals chosen) {
    // Throughput is the objective before the cost of power, and a link's power costs less than it
    // earns.
    double paid = 0;
    for (LinkState state : power && fairness == 0 ? links : List.<LinkState>of()) {
      paid +=
          state.link().maxPower() == 0 ? 0 : state.worth() * Math.log1p(state.link().maxPower());
    }
    return chosen.isLinear()
        ? Math.abs(objective) + paid
        : CHOICE_ERROR * Math.max(chosen.scale, fairness == 0 ? Math.abs(objective) : 0) + paid;
  }

  private WeightedUtility utilityOf(Demand demand) {
    return WeightedUtility.of(demand, fairness, unit);
  }

  /** Returns the most that price · capacity · ln(1 + p) can exceed the cost of the power p by. */
  private static double bestProfit(LinkState state) {
    Link link = state.link();
    double worth = link.maxPower() == 0 ? 0 : state.worth();
    Search.Slope loss = (p, side) -> link.powerCost() + 2 * link.powerCost2() * p - worth / (1 + p);
    Search.Bracket best = Search.minimum(loss, 0, 0, link.maxPower());
    return Math.max(
        worth * Math.log1p(best.near()) - cost(link, best.near()),
        worth * Math.log1p(best.far()) - cost(link, best.far()));
  }

  private static double cost(Link link, double power) {
    return power * (link.powerCost() + link.powerCost2() * power);
  }
}
