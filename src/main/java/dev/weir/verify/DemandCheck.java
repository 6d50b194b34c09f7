package dev.weir.verify;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Routing;
import dev.weir.table.RoutingAnswer.Rate;
import dev.weir.verify.Faults.Kind;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Checks the demands of one part, and adds up their loads, utilities and shares of the bound. */
final class DemandCheck {
  private static final double ROUNDING = Faults.ROUNDING;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final PricedNetwork graph;
  private final Routing routing;
  private final boolean given;
  private final ObjectiveCheck objective;
  private final double[] zeroIfUnlimited;
  private final RoutingSums sums;
  private final Faults faults;
  private int target = -1;
  private double[] distance = {};
  private double[] unlimitedDistance = {};

  /** A way to get there: its price for a unit, and the most that it can take. */
  private record Offer(double price, double room) {}

  DemandCheck(PricedNetwork graph, Routing routing, boolean given, RoutingSums sums) {
    this.graph = graph;
    this.routing = routing;
    this.given = given;
    this.objective = ObjectiveCheck.of(routing);
    this.zeroIfUnlimited =
        Arrays.stream(graph.ceiling).map(most -> most == INFINITY ? 0 : INFINITY).toArray();
    this.sums = sums;
    this.faults = sums.faults;
  }

  void check(DemandRows rows) {
    if (rows.demands().size() != 1 || rows.rates().size() != 1) {
      String sentence = "The demand '%s' has %s rows in the input and %s in the table of rates.";
      faults.add(Kind.ROWS, sentence, rows.name(), rows.demands().size(), rows.rates().size());
      return;
    }
    Demand demand = rows.demands().get(0);
    sums.demands++;
    double rate = carry(demand, rows);
    compare(demand, rows, rate);
    boolean wants =
        demand.volume() > 0
            && (objective.carriesAll() || demand.weight() > 0)
            && (demand.from().isEmpty() || !demand.from().equals(demand.to()));
    List<Offer> offers = wants ? offers(demand, rows) : List.of();
    sums.unrouted += wants && offers.isEmpty() ? 1 : 0;
    double most = offers.isEmpty() ? 0 : demand.volume();
    if (rate > most * (1 + ROUNDING) || (objective.carriesAll() && rate < most * (1 - ROUNDING))) {
      String sentence = "The demand '%s' gets %s, but must get %s %s.";
      faults.add(
          Kind.VOLUME,
          Math.abs(rate / most - 1),
          sentence,
          demand.name(),
          rate,
          objective.carriesAll() ? "exactly" : "at most",
          most);
    }
    if (!offers.isEmpty()) {
      double cheapest = offers.stream().mapToDouble(Offer::price).min().orElseThrow();
      faults.compare(
          "price of the demand", demand.name(), rows.rates().get(0).price(), cheapest, cheapest);
      addShare(demand, rate, offers);
    }
  }

  /** Checks the flows, puts them on the links, and returns their sum. */
  private double carry(Demand demand, DemandRows rows) {
    Map<List<String>, Double> limits = new HashMap<>();
    rows.routes().forEach(route -> limits.merge(route.links(), route.maxRate(), Double::sum));
    Map<List<String>, Double> carried = new HashMap<>();
    double rate = 0;
    for (Flow flow : rows.flows()) {
      sums.flows++;
      int[] path = graph.path(flow.links());
      if (!(flow.rate() >= 0 && flow.rate() < INFINITY)) {
        faults.add(Kind.NUMBERS, "The path '%s' has a rate of %s.", flow.path(), flow.rate());
      } else if (Arrays.stream(path).anyMatch(link -> link < 0)
          || !(given ? limits.containsKey(flow.links()) : isWalk(demand, path))) {
        String wanted = given ? "one of the paths given for" : "a route between the ends of";
        faults.add(
            Kind.ROUTE,
            flow.rate(),
            "The path '%s' is not %s '%s'.",
            flow.path(),
            wanted,
            demand.name());
      } else {
        rate += flow.rate();
        Arrays.stream(path).forEach(link -> sums.loads[link] += flow.rate());
        double limit = limits.getOrDefault(flow.links(), INFINITY);
        double total =
            limit == INFINITY ? 0 : carried.merge(flow.links(), flow.rate(), Double::sum);
        if (total > limit * (1 + ROUNDING)) {
          String sentence = "The path '%s' carries %s, over its max_rate of %s.";
          faults.add(Kind.PATH_LIMIT, total / limit, sentence, flow.path(), total, limit);
        }
      }
    }
    return rate;
  }

  private boolean isWalk(Demand demand, int[] path) {
    return graph.isWalk(
        path, graph.node(demand.from()), graph.node(demand.to()), routing.shortestPaths() > 0);
  }

  private void compare(Demand demand, DemandRows rows, double rate) {
    Rate written = rows.rates().get(0);
    faults.compare("rate of the demand", demand.name(), written.rate(), rate, rate);
    faults.compare(
        "volume of the demand", demand.name(), written.volume(), demand.volume(), demand.volume());
    for (Flow flow : rate > 0 ? rows.flows() : List.<Flow>of()) {
      faults.compare("share of the path", flow.path(), flow.share(), flow.rate() / rate, 1);
    }
  }

  private List<Offer> offers(Demand demand, DemandRows rows) {
    if (given) {
      return rows.routes().stream()
          .flatMap(route -> offer(graph.path(route.links()), route.maxRate()))
          .toList();
    }
    int source = graph.node(demand.from());
    if (source < 0 || graph.node(demand.to()) < 0) {
      return List.of();
    }
    if (target != graph.node(demand.to())) {
      target = graph.node(demand.to());
      distance =
          graph.distancesTo(target, routing.shortestPaths() > 0 ? graph.length : graph.price);
      unlimitedDistance = graph.distancesTo(target, zeroIfUnlimited);
    }
    if (routing.shortestPaths() > 0) {
      return shortestOffers(demand, rows, source);
    }
    double room =
        objective.carriesAll() || unlimitedDistance[source] == 0 ? INFINITY : graph.outflow(source);
    return distance[source] == INFINITY ? List.of() : List.of(new Offer(distance[source], room));
  }

  private List<Offer> shortestOffers(Demand demand, DemandRows rows, int source) {
    List<int[]> listed =
        rows.flows().stream()
            .map(Flow::links)
            .distinct()
            .map(graph::path)
            .filter(path -> graph.bottleneck(path) > 0 && isWalk(demand, path))
            .toList();
    int k = routing.shortestPaths();
    double longest =
        listed.stream().mapToDouble(path -> PricedNetwork.sum(graph.length, path)).max().orElse(0);
    double cutoff = listed.size() < k ? INFINITY : longest * (1 - ROUNDING);
    double missing = graph.unlistedBelow(cutoff, listed, source, target, distance);
    if (listed.size() > k) {
      faults.add(
          Kind.SHORTEST,
          "The demand '%s' has %s paths, and k is %s.",
          demand.name(),
          listed.size(),
          k);
    } else if (missing < INFINITY) {
      String sentence = "The demand '%s' lacks one of its %s shortest paths, of length %s.";
      faults.add(Kind.SHORTEST, longest - missing, sentence, demand.name(), k, missing);
    }
    return listed.stream().flatMap(path -> offer(path, INFINITY)).toList();
  }

  private Stream<Offer> offer(int[] path, double maxRate) {
    double room = Math.min(maxRate, graph.bottleneck(path));
    // A volume that must be carried is held to the capacities by the prices alone.
    return room > 0
        ? Stream.of(
            new Offer(
                PricedNetwork.sum(graph.price, path), objective.carriesAll() ? maxRate : room))
        : Stream.of();
  }

  /** Lets the demand buy what it would at these prices, from the cheapest offer on. */
  private void addShare(Demand demand, double rate, List<Offer> offers) {

    double room = offers.stream().mapToDouble(Offer::room).sum();
    if (room == INFINITY && demand.volume() == INFINITY) {
      sums.endless = demand.name();
    }
    if (objective.carriesAll() && room < demand.volume()) {
      sums.cramped = demand.name();
    }
    double bought = 0;
    double cost = 0;
    for (Offer offer : offers.stream().sorted(Comparator.comparingDouble(Offer::price)).toList()) {
      double wanted = objective.wanted(demand, offer.price());
      double amount = wanted > bought ? Math.min(offer.room(), wanted - bought) : 0;
      bought += amount;
      cost += offer.price() == 0 ? 0 : amount * offer.price();
    }
    objective.addDemand(demand, rate, bought, cost, sums);
  }
}
