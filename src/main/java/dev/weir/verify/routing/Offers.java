package dev.weir.verify.routing;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Route;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.graph.CheapestRoutes;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.graph.UnlistedPaths;
import dev.weir.verify.objective.Purchase.Offer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds the ways that are open to each demand of one part, and what they cost. */
final class Offers {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Graph graph;
  private final PricedNetwork network;
  private final RoutingRules rules;
  private final Faults faults;
  private final CheapestRoutes cheapest;
  private final CheapestRoutes unlimited;

  /** The most that routes can take in all, if each has a link with a limit. */
  private final double finiteRoom;

  Offers(PricedNetwork network, RoutingRules rules, Faults faults) {
    this.graph = network.graph();
    this.network = network;
    this.rules = rules;
    this.faults = faults;
    this.cheapest = new CheapestRoutes(graph, network.price());
    this.unlimited =
        new CheapestRoutes(
            graph, graph.each(link -> graph.ceiling(link) == INFINITY ? 0 : INFINITY));
    this.finiteRoom = Arrays.stream(graph.each(graph::ceiling)).filter(Double::isFinite).sum();
  }

  /** Returns a demand's offers, the cheapest first. */
  List<Offer> to(Demand demand, DemandRows rows, @Nullable Ecmp toTarget) {
    Stream<Offer> offers;
    if (rules.givenPaths()) {
      offers = given(demand, rows);
    } else if (toTarget == null) {
      offers = Stream.of();
    } else if (rules.routing().shortestPaths() > 0 && rules.hasFlows()) {
      offers = shortestPaths(demand, rows, toTarget).flatMap(path -> offer(path, INFINITY));
    } else {
      offers = anyRoute(demand);
    }
    return offers.sorted(Comparator.comparingDouble(Offer::price)).toList();
  }

  /**
   * Returns whether a demand could send more than some amount over each link of a route, at no
   * one's cost.
   */
  boolean hasRoomFor(IntToDoubleFunction more, Demand demand, DemandRows rows) {
    double[] blocked =
        graph.each(
            link ->
                network.spare()[link] > more.applyAsDouble(link) || graph.ceiling(link) == INFINITY
                    ? 0
                    : INFINITY);
    if (rules.givenPaths() || rules.routing().shortestPaths() > 0) {
      return Stream.concat(
              rows.routes().stream().map(Route::links), rows.flows().stream().map(Flow::links))
          .map(graph::path)
          .filter(path -> graph.bottleneck(path) > 0 && Graph.sum(blocked, path) == 0)
          .anyMatch(path -> graph.breach(demand, path, rows.latencyLimit(graph)).isEmpty());
    }
    return new CheapestRoutes(graph, blocked).of(demand) == 0;
  }

  private Stream<Offer> anyRoute(Demand demand) {
    double price = cheapest.of(demand);
    if (price == INFINITY) {
      return Stream.of();
    }
    boolean endless = rules.objective().carriesAll() || unlimited.of(demand) == 0;
    double room = Math.min(finiteRoom, graph.outflow(graph.node(demand.from())));
    return Stream.of(new Offer(price, endless ? INFINITY : room));
  }

  /** An outage that leaves too little room for a volume that must be carried cuts it off. */
  private Stream<Offer> given(Demand demand, DemandRows rows) {
    double limit = rows.latencyLimit(graph);
    List<Offer> left = new ArrayList<>();
    for (Route route : rows.routes()) {
      int[] path = graph.path(route.links());
      if (graph.bottleneck(path) > 0 && graph.breach(demand, path, limit).isEmpty()) {
        offer(path, route.maxRate()).forEach(left::add);
      }
    }
    double least = demand.volume() * (1 - 1e-12);
    boolean cutOff =
        rules.objective().carriesAll()
            && left.stream().mapToDouble(Offer::room).sum() < least
            && rows.routes().stream().mapToDouble(Route::maxRate).sum() >= least;
    return cutOff ? Stream.of() : left.stream();
  }

  /** Returns the listed paths, after checking that they are the k shortest. */
  private Stream<int[]> shortestPaths(Demand demand, DemandRows rows, Ecmp toTarget) {
    int source = graph.node(demand.from());
    List<int[]> listed =
        rows.flows().stream()
            .map(Flow::links)
            .distinct()
            .map(graph::path)
            .filter(path -> graph.bottleneck(path) > 0)
            .filter(path -> graph.isWalk(path, source, toTarget.target(), true))
            .toList();
    int k = rules.routing().shortestPaths();
    List<int[]> allowed =
        listed.stream().filter(path -> graph.breach(demand, path).isEmpty()).toList();
    double[] lengths = listed.stream().mapToDouble(graph::length).sorted().toArray();
    double cutoff = lengths.length < k ? INFINITY : lengths[k - 1] * (1 - Faults.ROUNDING);
    double missing = new UnlistedPaths(graph, toTarget).shortest(source, listed, cutoff);
    // Where limits rule out all k, one more is listed.
    if (listed.size() > (allowed.size() == 1 && graph.limits(demand) ? k + 1L : k)) {
      String sentence = "The demand '%s' has %s paths, and k is %s.";
      faults.add(Faults.Kind.SHORTEST, sentence, demand.name(), listed.size(), k);
    } else if (missing < INFINITY) {
      String sentence = "The demand '%s' lacks one of its %s shortest paths, of length %s.";
      faults.add(Faults.Kind.SHORTEST, sentence, demand.name(), k, missing);
    } else if (allowed.isEmpty() && cheapest.of(demand) < INFINITY) {
      String sentence = "The demand '%s' has no path, though a route keeps to its limits.";
      faults.add(Faults.Kind.SHORTEST, sentence, demand.name());
    }
    return allowed.stream();
  }

  private Stream<Offer> offer(int[] path, double maxRate) {
    double room = Math.min(maxRate, graph.bottleneck(path));
    // A volume that must be carried is held to the capacities by the prices alone.
    double price = Graph.sum(network.price(), path);
    return room > 0
        ? Stream.of(new Offer(price, rules.objective().carriesAll() ? maxRate : room))
        : Stream.of();
  }
}
