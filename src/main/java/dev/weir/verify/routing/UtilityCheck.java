package dev.weir.verify.routing;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.Search;
import java.util.List;

/**
 * Σ weight · U(rate), less the cost of any power, is at most what the links could earn at the
 * prices, plus what each demand could gain while paying them.
 */
record UtilityCheck(double fairness, boolean power) implements ObjectiveCheck {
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
    double own = WeightedUtility.of(demand, fairness).fairness();
    return !power && own > 0 && Math.max(own, fairness) > 1;
  }

  @Override
  public double wanted(Demand demand, double price) {
    return Math.min(demand.volume(), WeightedUtility.of(demand, fairness).wanted(price));
  }

  @Override
  public void addDemand(Demand demand, double rate, double bought, double cost, RoutingSums sums) {
    WeightedUtility utility = WeightedUtility.of(demand, fairness);
    sums.bound += utility.at(bought) - cost;
    sums.utility += utility.at(rate);
    sums.utilitySize += Math.abs(utility.at(rate));
    sums.scale += utility.size(rate);
  }

  @Override
  public Proof prove(List<LinkState> links, RoutingSums demands) {
    double powerCost = 0;
    double earned = 0;
    for (LinkState state : links) {
      powerCost += power ? cost(state.link(), state.power()) : 0;
      earned += power ? bestProfit(state) : state.worth();
    }
    double bound = demands.endless.isEmpty() ? earned + demands.bound : Double.POSITIVE_INFINITY;
    double size = demands.scale + powerCost + 1e-3 * demands.utilitySize;
    return new Proof(-1, demands.utility - powerCost, bound, demands.scale, size, size + earned);
  }

  @Override
  public double scaleWithoutFlows(double objective, List<LinkState> links, RoutingSums chosen) {
    // Throughput is the objective before the cost of power, and a link's power costs less than it
    // earns.
    double paid = 0;
    for (LinkState state : power && fairness == 0 ? links : List.<LinkState>of()) {
      paid +=
          state.link().maxPower() == 0 ? 0 : state.worth() * Math.log1p(state.link().maxPower());
    }
    return chosen.choices.isLinear()
        ? Math.abs(objective) + paid
        : CHOICE_ERROR * Math.max(chosen.scale, fairness == 0 ? Math.abs(objective) : 0) + paid;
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
