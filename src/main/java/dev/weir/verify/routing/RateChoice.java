package dev.weir.verify.routing;

import dev.weir.Status;
import dev.weir.model.Demand;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.objective.ObjectiveCheck;
import dev.weir.verify.objective.Purchase;
import dev.weir.verify.objective.Purchase.Offer;
import java.io.Serializable;
import java.util.List;

/**
 * A demand's rate, beside the one that it would choose at its price. Above a fairness of 1 the
 * smallest rates swamp the gap, so each demand is held to this too.
 */
record RateChoice(String demand, double rate, double chosen) implements Serializable {
  static final RateChoice NONE = new RateChoice("", 0, 0);

  /**
   * Takes the choice at the price alone or within what the routes can take, whichever is nearer.
   */
  static RateChoice of(DemandRows rows, double rate, List<Offer> offers, ObjectiveCheck objective) {
    Demand demand = rows.demands().get(0);
    // A path's own limit has a price too, which is not among the links'.
    if (!objective.holdsToChoice(demand)
        || rows.routes().stream().anyMatch(route -> route.maxRate() < demand.volume())) {
      return NONE;
    }
    RateChoice free =
        new RateChoice(demand.name(), rate, objective.wanted(demand, offers.get(0).price()));
    RateChoice held =
        new RateChoice(demand.name(), rate, Purchase.of(demand, offers, objective).amount());
    return free.error() < held.error() ? free : held;
  }

  double error() {
    return rate == chosen ? 0 : 1 - Math.min(rate, chosen) / Math.max(rate, chosen);
  }

  RateChoice orWorse(RateChoice other) {
    return other.error() > error() ? other : this;
  }

  boolean isTooFar(Claims claims) {
    return error() > Math.sqrt(claims.allowed());
  }

  /** Notes a fault if the status is optimal and the rate is too far off. */
  void check(Claims claims, Faults faults) {
    if (claims.is(Status.OPTIMAL) && isTooFar(claims)) {
      String sentence =
          "The status is optimal, but the demand '%s' gets %s, and would choose %s at its price.";
      faults.add(Faults.Kind.PROOF, sentence, demand, rate, chosen);
    }
  }
}
