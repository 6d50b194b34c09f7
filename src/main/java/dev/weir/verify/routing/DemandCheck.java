package dev.weir.verify.routing;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.objective.ObjectiveCheck;
import dev.weir.verify.objective.Purchase;
import dev.weir.verify.objective.Purchase.Offer;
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
    if (!rules.routing().classes().isEmpty()) {
      // Each class has prices of its own.
      noteExtremes(demand, Purchase.of(demand, open, objective));
      return;
    }
    double cheapest = open.isEmpty() ? Double.NaN : open.get(0).price();
    sums.faults.compare(
        "price of the demand", demand.name(), rows.rates().get(0).price(), cheapest, cheapest);
    if (!open.isEmpty()) {
      addDemand(demand, rate, Purchase.of(demand, open, objective));
      noteChoice(rows, RateChoice.of(rows, rate, open, objective));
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

  private void noteChoice(DemandRows rows, RateChoice choice) {
    double more = PLAINLY_MORE * choice.rate();
    sums.worstChoice = sums.worstChoice.orWorse(choice);
    if (!rules.complete()
        && choice.chosen() > choice.rate() + more
        && choice.error() > sums.plainlyShort.error()
        && offers.hasRoomFor(link -> more, rows.demands().get(0), rows)) {
      sums.plainlyShort = choice;
    }
  }

  private void addChoice(DemandRows rows) {
    for (Demand demand : rows.demands()) {
      List<Offer> open = admit(demand, rows, 0);
      if (!open.isEmpty()) {
        Purchase purchase = Purchase.of(demand, open, objective);
        addDemand(demand, purchase.amount(), purchase);
      }
    }
  }

  /** Counts a demand and its traffic, and returns its offers, the cheapest first. */
  private List<Offer> admit(Demand demand, DemandRows rows, double rate) {
    sums.demands++;
    if (!DemandRows.wantsTraffic(demand)) {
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

  private void addDemand(Demand demand, double rate, Purchase purchase) {
    noteExtremes(demand, purchase);
    objective.addDemand(demand, rate, purchase, sums.totals);
  }

  /** Notes a demand that shows that there is no optimum. */
  private void noteExtremes(Demand demand, Purchase purchase) {
    if (purchase.most() == INFINITY) {
      sums.endless = demand.name();
    }
    if (objective.carriesAll() && purchase.room() < demand.volume()) {
      sums.cramped = demand.name();
    }
  }
}
