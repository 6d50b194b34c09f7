package dev.weir.verify.objective;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.verify.claims.Proof;
import java.io.Serializable;
import java.util.List;

/** The verifier's own arithmetic for one objective. The defaults carry every volume in full. */
public interface ObjectiveCheck extends Serializable {
  /**
   * Takes the unit in which a utility measures its rate, which is 1 unless the summary says
   * otherwise.
   */
  static ObjectiveCheck of(Routing routing, double rateUnit) {
    return switch (routing.objective()) {
      case FAIR, THROUGHPUT -> new UtilityCheck(routing.fairness(), routing.hasPower(), rateUnit);
      case UTILIZATION -> new UtilizationCheck();
      case COST -> new CostCheck();
      case DELAY -> new DelayCheck();
    };
  }

  /** A link, with the share of it that may be used, its load, and its written price and power. */
  record LinkState(Link link, double usable, double load, double price, double power) {
    public double capacity() {
      return usable * link.capacity();
    }

    /** Returns price · capacity, which is 0 for a link that is free, however wide. */
    double worth() {
      return price == 0 ? 0 : price * capacity();
    }
  }

  /** Returns the objective of the flows, and the bound of the prices. */
  Proof prove(List<LinkState> links, DemandTotals demands);

  /** Returns what the gap is relative to, from an objective and the rates that would be chosen. */
  default double scaleWithoutFlows(double objective, List<LinkState> links, DemandTotals chosen) {
    return objective;
  }

  /** Returns the share of its volume that each routed demand must get. */
  default double leastShare() {
    return 1;
  }

  /** Returns whether the volumes are given, so that the prices decide only their routes. */
  default boolean carriesAll() {
    return true;
  }

  /** Returns whether there is no answer if every routing fills some link at least so far. */
  default boolean isInfeasibleAt(double utilization) {
    return false;
  }

  /** Returns whether the volumes have to fit within the capacities, and so may fail to. */
  default boolean mayNotFit() {
    return carriesAll() && !allowsOverload();
  }

  /** Returns whether each unit of a demand's traffic is worth the same. */
  default boolean isLinear(Demand demand) {
    return true;
  }

  /** Returns whether an optimal answer must give a demand about the rate that it would choose. */
  default boolean holdsToChoice(Demand demand) {
    return false;
  }

  default boolean allowsOverload() {
    return false;
  }

  /** Returns what a unit of traffic pays on a link, beside its price. */
  default double toll(Link link) {
    return 0;
  }

  /** Returns the rate that a demand would choose, if each unit cost it this price. */
  default double wanted(Demand demand, double price) {
    return demand.volume();
  }

  /** Adds a demand that gets a rate, and that would make a purchase. */
  default void addDemand(Demand demand, double rate, Purchase purchase, DemandTotals totals) {
    totals.bound += purchase.cost();
  }

  /**
   * Adds to a class's bound a demand of an earlier class. A linear one keeps its class's objective,
   * which counts by a multiplier, and any other its rate.
   */
  default void addEarlier(
      Demand demand,
      double rate,
      double multiplier,
      List<Purchase.Offer> offers,
      DemandTotals totals) {
    if (!isLinear(demand)) {
      totals.bound -= rate * offers.get(0).price();
      return;
    }
    double weight = multiplier * demand.weight();
    Purchase purchase = Purchase.of(demand.withWeight(weight), offers, this);
    totals.bound += weight * (purchase.amount() - rate) - purchase.cost();
    totals.size += weight * rate;
  }
}
