package dev.weir.verify.routing;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.routing.Offers.Offer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Checks the demands of one part, and adds up their loads, utilities and shares of the bound. */
final class DemandCheck {
  private static final double ROUNDING = Faults.ROUNDING;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A demand that wants, and has room for, this share more is plainly short. */
  private static final double PLAINLY_MORE = 0.25;

  private final Graph graph;
  private final RoutingRules rules;
  private final ObjectiveCheck objective;
  private final RoutingSums sums;
  private final FlowCheck flows;
  private final Offers offers;
  private final @Nullable PolicyCheck policies;
  private @Nullable Ecmp baseline;

  /** What a demand would take at the prices, what it would pay, and the most that it could get. */
  private record Purchase(double amount, double cost, double most) {}

  private DemandCheck(PricedNetwork network, RoutingRules rules, @Nullable PolicyCheck policies) {
    this.policies = policies == null ? null : policies.copy();
    this.graph = network.graph();
    this.rules = rules;
    this.objective = rules.objective();
    this.sums = new RoutingSums(graph.links().size());
    this.flows = new FlowCheck(graph, rules, sums);
    this.offers = new Offers(network, rules, sums.faults);
  }

  /** Goes through all the demands, in the tasks. */
  static RoutingSums run(
      Parts<DemandRows> demands, Engine.Shared<PricedNetwork> network, RoutingRules rules) {
    return run(demands, network, rules, null);
  }

  /** Does the same for a result that may have policies in place of flows. */
  static RoutingSums run(
      Parts<DemandRows> demands,
      Engine.Shared<PricedNetwork> network,
      RoutingRules rules,
      @Nullable PolicyCheck policies) {
    Parts<RoutingSums> partial =
        demands.mapParts(
            (index, part, out) -> {
              DemandCheck check = new DemandCheck(network.get(), rules, policies);
              part.forEach(rules.hasFlows() ? check::checkAnswer : check::addChoice);
              check.spreadBaseline();
              out.accept(check.sums);
            });
    RoutingSums all = new RoutingSums(network.get().price().length);
    partial.collect().forEach(all::addAll);
    return all;
  }

  private void checkAnswer(DemandRows rows) {
    if (rows.demands().size() != 1 || rows.rates().size() != 1) {
      String sentence = "The demand '%s' has %s rows in the input and %s in the table of rates.";
      sums.faults.add(Kind.ROWS, sentence, rows.name(), rows.demands().size(), rows.rates().size());
      return;
    }
    Demand demand = rows.demands().get(0);
    double rate =
        policies == null
            ? flows.check(demand, rows)
            : flows.check(demand, rows.rates().get(0), policies);
    List<Offer> open = admit(demand, rows, rate);
    checkVolume(demand, rate, !open.isEmpty());
    double cheapest = open.isEmpty() ? Double.NaN : open.get(0).price();
    sums.faults.compare(
        "price of the demand", demand.name(), rows.rates().get(0).price(), cheapest, cheapest);
    if (!open.isEmpty()) {
      Purchase purchase = buy(demand, open);
      objective.addDemand(demand, rate, purchase.amount(), purchase.cost(), sums);
      if (objective.holdsToChoice(demand)) {
        noteChoice(demand, rows, rate, objective.wanted(demand, cheapest), purchase.amount());
      }
    }
  }

  private void checkVolume(Demand demand, double rate, boolean routed) {
    double volume = routed ? demand.volume() : 0;
    double least = objective.leastShare() == 0 ? 0 : objective.leastShare() * volume;
    double most = objective.carriesAll() ? least : volume;
    if (rate > most * (1 + ROUNDING) || rate < least * (1 - ROUNDING)) {
      String sentence = "The demand '%s' gets %s, but must get %s %s.";
      String relation = least == most ? "exactly" : "at most";
      sums.faults.add(
          Kind.VOLUME, Math.abs(rate / most - 1), sentence, demand.name(), rate, relation, most);
    }
  }

  /**
   * Above a fairness of 1 the smallest rates swamp the gap, so each demand is held to what it would
   * choose: at its price alone, or within what its routes can take.
   */
  private void noteChoice(
      Demand demand, DemandRows rows, double rate, double wanted, double possible) {
    RoutingSums.RateChoice free = new RoutingSums.RateChoice(demand.name(), rate, wanted);
    RoutingSums.RateChoice held = new RoutingSums.RateChoice(demand.name(), rate, possible);
    RoutingSums.RateChoice choice = free.error() < held.error() ? free : held;
    sums.worstChoice = sums.worstChoice.orWorse(choice);
    if (wanted > (1 + PLAINLY_MORE) * rate
        && choice.error() > sums.plainlyShort.error()
        && offers.hasRoomFor(PLAINLY_MORE * rate, demand, rows)) {
      sums.plainlyShort = choice;
    }
  }

  private void addChoice(DemandRows rows) {
    for (Demand demand : rows.demands()) {
      List<Offer> open = admit(demand, rows, 0);
      if (!open.isEmpty()) {
        Purchase purchase = buy(demand, open);
        objective.addDemand(demand, purchase.amount(), purchase.amount(), purchase.cost(), sums);
        sums.choices.add(demand, purchase.amount(), purchase.most(), rules.routing().fairness());
      }
    }
  }

  /** Counts a demand and its traffic, and returns its offers, the cheapest first. */
  private List<Offer> admit(Demand demand, DemandRows rows, double rate) {
    sums.demands++;
    if (demand.volume() == 0 || (!demand.from().isEmpty() && demand.from().equals(demand.to()))) {
      return List.of();
    }
    sums.offered += demand.volume();
    sums.carried += rate;
    sums.lacksEnds |= demand.from().isEmpty() || demand.to().isEmpty();
    sums.limitsPaths |= rows.routes().stream().anyMatch(route -> route.maxRate() < INFINITY);
    int source = graph.node(demand.from());
    Ecmp toTarget = source < 0 ? null : baselineTo(graph.node(demand.to()));
    if (toTarget != null && toTarget.distance(source) < INFINITY) {
      sums.shortestLength += rate * toTarget.distance(source);
      toTarget.offer(source, demand.volume());
    }
    if (demand.weight() == 0 && !objective.carriesAll()) {
      return List.of();
    }
    List<Offer> open = offers.to(demand, rows, toTarget);
    if (open.isEmpty()) {
      sums.unrouted++;
      sums.unroutedVolume += demand.volume();
    } else {
      sums.routedVolume += demand.volume();
      double price = open.get(0).price();
      sums.pricedVolume += price == 0 ? 0 : price * demand.volume();
    }
    return open;
  }

  private @Nullable Ecmp baselineTo(int target) {
    if (baseline == null || baseline.target() != target) {
      spreadBaseline();
      baseline = target < 0 ? null : new Ecmp(graph, target);
    }
    return baseline;
  }

  private void spreadBaseline() {
    if (baseline != null) {
      baseline.spread(sums.baselineLoads);
    }
  }

  /** Lets the demand buy what it would at these prices, from the cheapest offer on. */
  private Purchase buy(Demand demand, List<Offer> open) {
    double room = 0;
    double bought = 0;
    double cost = 0;
    for (Offer offer : open) {
      double wanted = objective.wanted(demand, offer.price());
      double amount = wanted > bought ? Math.min(offer.room(), wanted - bought) : 0;
      room += offer.room();
      bought += amount;
      cost += offer.price() == 0 ? 0 : amount * offer.price();
    }
    if (room == INFINITY && demand.volume() == INFINITY) {
      sums.endless = demand.name();
    }
    if (objective.carriesAll() && room < demand.volume()) {
      sums.cramped = demand.name();
    }
    return new Purchase(bought, cost, Math.min(room, demand.volume()));
  }
}
