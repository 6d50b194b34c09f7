package dev.weir.verify.routing;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Route;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Checks the demands of one part, and adds up their loads, utilities and shares of the bound. */
final class DemandCheck {
  private static final double ROUNDING = Faults.ROUNDING;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** A demand that wants, and has room for, this share more is plainly short. */
  private static final double PLAINLY_MORE = 0.25;

  private final PricedNetwork network;
  private final RoutingRules rules;
  private final ObjectiveCheck objective;
  private final RoutingSums sums;
  private final FlowCheck flows;
  private @Nullable RoutesToTarget routes;

  /** A way to get there: its price for a unit, and the most that it can take. */
  private record Offer(double price, double room) {}

  /** What a demand would take at the prices, and pay for it. */
  private record Purchase(double amount, double cost) {}

  private DemandCheck(PricedNetwork network, RoutingRules rules) {
    this.network = network;
    this.rules = rules;
    this.objective = rules.objective();
    this.sums = new RoutingSums(network.price.length);
    this.flows = new FlowCheck(network, rules, sums);
  }

  /** Goes through all the demands, in the tasks. */
  static RoutingSums run(
      Parts<DemandRows> demands, Engine.Shared<PricedNetwork> network, RoutingRules rules) {
    Parts<RoutingSums> partial =
        demands.mapParts(
            (index, part, out) -> {
              DemandCheck check = new DemandCheck(network.get(), rules);
              part.forEach(rules.hasFlows() ? check::checkAnswer : check::addChoice);
              check.spreadBaseline();
              out.accept(check.sums);
            });
    RoutingSums all = new RoutingSums(network.get().price.length);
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
    double rate = flows.check(demand, rows);
    List<Offer> offers = admit(demand, rows, rate);
    double most = offers.isEmpty() ? 0 : demand.volume();
    double least = objective.leastShare() == 0 ? 0 : objective.leastShare() * most;
    if (rate > most * (1 + ROUNDING) || rate < least * (1 - ROUNDING)) {
      String sentence = "The demand '%s' gets %s, but must get %s %s.";
      String relation = least == most ? "exactly" : rate > most ? "at most" : "at least";
      double limit = rate > most ? most : least;
      sums.faults.add(
          Kind.VOLUME, Math.abs(rate / limit - 1), sentence, demand.name(), rate, relation, limit);
    }
    if (!offers.isEmpty()) {
      double cheapest = offers.get(0).price();
      sums.faults.compare(
          "price of the demand", demand.name(), rows.rates().get(0).price(), cheapest, cheapest);
      Purchase purchase = buy(demand, offers);
      objective.addDemand(demand, rate, purchase.amount(), purchase.cost(), sums);
      if (rules.routing().fairness() > 1 && !rules.routing().hasPower()) {
        noteChoice(demand, rows, rate, objective.wanted(demand, cheapest), purchase.amount());
      }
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
    // The first release left large demands' prices coarse, even where their rates were right.
    if (rules.hasFigures()
        || (wanted > (1 + PLAINLY_MORE) * rate && hasRoomFor(PLAINLY_MORE * rate, demand, rows))) {
      sums.worstChoice = sums.worstChoice.orWorse(choice);
    }
  }

  /** Returns whether a demand could send so much more, at no one's cost. */
  private boolean hasRoomFor(double more, Demand demand, DemandRows rows) {
    double[] blocked =
        Arrays.stream(network.spare).map(room -> room > more ? 0 : INFINITY).toArray();
    if (rules.givenPaths() || rules.routing().shortestPaths() > 0) {
      return Stream.concat(
              rows.routes().stream().map(Route::links), rows.flows().stream().map(Flow::links))
          .map(network::path)
          .anyMatch(path -> network.bottleneck(path) > 0 && PricedNetwork.sum(blocked, path) == 0);
    }
    return network.distancesTo(network.node(demand.to()), blocked)[network.node(demand.from())]
        == 0;
  }

  private void addChoice(DemandRows rows) {
    for (Demand demand : rows.demands()) {
      List<Offer> offers = admit(demand, rows, 0);
      if (!offers.isEmpty()) {
        Purchase purchase = buy(demand, offers);
        objective.addDemand(demand, purchase.amount(), purchase.amount(), purchase.cost(), sums);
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
    int source = network.node(demand.from());
    RoutesToTarget toTarget = source < 0 ? null : routesTo(demand.to());
    if (toTarget != null && toTarget.shortest[source] < INFINITY) {
      sums.shortestLength += rate * toTarget.shortest[source];
      toTarget.offer(source, demand.volume());
    }
    if (demand.weight() == 0 && !objective.carriesAll()) {
      return List.of();
    }
    List<Offer> offers =
        offers(demand, rows, source, toTarget)
            .sorted(Comparator.comparingDouble(Offer::price))
            .toList();
    if (offers.isEmpty()) {
      sums.unrouted++;
      sums.unroutedVolume += demand.volume();
    } else {
      sums.routedVolume += demand.volume();
    }
    return offers;
  }

  private @Nullable RoutesToTarget routesTo(String name) {
    int target = name.isEmpty() ? -1 : network.node(name);
    if (routes == null || routes.target != target) {
      spreadBaseline();
      routes = target < 0 ? null : new RoutesToTarget(network, target);
    }
    return routes;
  }

  private void spreadBaseline() {
    if (routes != null) {
      routes.spread(sums.baselineLoads);
    }
  }

  private Stream<Offer> offers(
      Demand demand, DemandRows rows, int source, @Nullable RoutesToTarget toTarget) {
    if (rules.givenPaths()) {
      return givenOffers(demand, rows.routes());
    }
    if (toTarget == null) {
      return Stream.of();
    }
    if (rules.routing().shortestPaths() > 0 && rules.hasFlows()) {
      return shortestPaths(demand, rows, source, toTarget).stream()
          .flatMap(path -> offer(path, INFINITY));
    }
    double price = toTarget.cheapest(source);
    boolean unlimited = objective.carriesAll() || toTarget.hasUnlimitedRoute(source);
    return price == INFINITY
        ? Stream.of()
        : Stream.of(new Offer(price, unlimited ? INFINITY : network.outflow(source)));
  }

  /** An outage that leaves too little room for a volume that must be carried cuts it off. */
  private Stream<Offer> givenOffers(Demand demand, List<Route> given) {
    List<Offer> left =
        given.stream()
            .flatMap(route -> offer(network.path(route.links()), route.maxRate()))
            .toList();
    double least = demand.volume() * (1 - 1e-12);
    boolean cutOff =
        objective.carriesAll()
            && left.stream().mapToDouble(Offer::room).sum() < least
            && given.stream().mapToDouble(Route::maxRate).sum() >= least;
    return cutOff ? Stream.of() : left.stream();
  }

  /** Returns the listed paths, after checking that they are the k shortest. */
  private List<int[]> shortestPaths(
      Demand demand, DemandRows rows, int source, RoutesToTarget toTarget) {
    List<int[]> listed =
        rows.flows().stream()
            .map(Flow::links)
            .distinct()
            .map(network::path)
            .filter(path -> network.bottleneck(path) > 0 && flows.isWalk(demand, path))
            .toList();
    int k = rules.routing().shortestPaths();
    double longest =
        listed.stream()
            .mapToDouble(path -> PricedNetwork.sum(network.length, path))
            .max()
            .orElse(0);
    double cutoff = listed.size() < k ? INFINITY : longest * (1 - ROUNDING);
    double missing =
        network.unlistedBelow(cutoff, listed, source, toTarget.target, toTarget.shortest);
    if (listed.size() > k) {
      String sentence = "The demand '%s' has %s paths, and k is %s.";
      sums.faults.add(Kind.SHORTEST, sentence, demand.name(), listed.size(), k);
    } else if (missing < INFINITY) {
      String sentence = "The demand '%s' lacks one of its %s shortest paths, of length %s.";
      sums.faults.add(Kind.SHORTEST, longest - missing, sentence, demand.name(), k, missing);
    }
    return listed;
  }

  private Stream<Offer> offer(int[] path, double maxRate) {
    double room = Math.min(maxRate, network.bottleneck(path));
    // A volume that must be carried is held to the capacities by the prices alone.
    return room > 0
        ? Stream.of(
            new Offer(
                PricedNetwork.sum(network.price, path), objective.carriesAll() ? maxRate : room))
        : Stream.of();
  }

  /** Lets the demand buy what it would at these prices, from the cheapest offer on. */
  private Purchase buy(Demand demand, List<Offer> offers) {
    double room = 0;
    double bought = 0;
    double cost = 0;
    for (Offer offer : offers) {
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
    return new Purchase(bought, cost);
  }
}
