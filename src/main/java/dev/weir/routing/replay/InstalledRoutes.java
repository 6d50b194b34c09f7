package dev.weir.routing.replay;

import dev.weir.Policy;
import dev.weir.model.Demand;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.graph.Topology;
import dev.weir.table.Names;
import dev.weir.table.Series;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.replay.InstalledRouting;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * An installed routing, matched to the demands of a series. Each array has an entry for each.
 *
 * @param routes null for a demand that the routing does not know
 */
record InstalledRoutes(Topology topology, int[] from, int[] to, List<@Nullable List<Route>> routes)
    implements Serializable {
  /**
   * A share of a demand.
   *
   * @param steps its {@link Segments}; null if the network lacks one of them
   */
  record Route(int @Nullable [] steps, double share) implements Serializable {}

  /**
   * Gives a demand the shares of the routing's demand with its name and ends. Failing that, it gets
   * those of all with its ends, each weighed by its rate.
   */
  static InstalledRoutes of(
      InstalledRouting installed, Series series, Topology topology, List<String> warnings) {
    Matching matching = new Matching(installed, topology);
    List<Demand> demands = series.demands();
    int[] from = demands.stream().mapToInt(demand -> topology.node(demand.from())).toArray();
    int[] to = demands.stream().mapToInt(demand -> topology.node(demand.to())).toArray();
    List<@Nullable List<Route>> routes = new ArrayList<>();
    for (int d = 0; d < from.length; d++) {
      routes.add(matching.routesOf(demands.get(d).name(), from[d], to[d]));
    }
    if (!matching.missing.isEmpty()) {
      warnings.add(
          "The network lacks "
              + matching.missing.size()
              + " of the links and nodes that the routing uses, such as '"
              + matching.missing.iterator().next()
              + "'. Routes over them count as dead.");
    }
    return new InstalledRoutes(topology, from, to, routes);
  }

  private static final class Matching {
    private final Topology topology;
    private final boolean overIgp;
    private final Names nodes;
    private final Names segments;
    private final Map<String, List<Policy>> policies;
    private final Map<List<Integer>, List<RoutingAnswer.Rate>> byEnds = new HashMap<>();
    private final Set<String> missing = new LinkedHashSet<>();

    Matching(InstalledRouting installed, Topology topology) {
      this.topology = topology;
      this.overIgp = installed.overIgp();
      List<String> names =
          new ArrayList<>(
              IntStream.range(0, topology.nodes()).mapToObj(topology::nodeName).toList());
      this.nodes = new Names(names);
      names.addAll(
          new Segments(IntStream.range(0, topology.links()).map(l -> ~l).toArray())
              .names(topology));
      this.segments = new Names(names);
      this.policies =
          installed.policies().stream()
              .filter(policy -> policy.share() > 0)
              .collect(Collectors.groupingBy(Policy::demand));
      for (RoutingAnswer.Rate demand : installed.demands()) {
        if (overIgp || policies.containsKey(demand.demand())) {
          byEnds.computeIfAbsent(endsOf(demand), ends -> new ArrayList<>()).add(demand);
        }
      }
    }

    /** A demand with given paths need not name its ends, which are then those of its first path. */
    private List<Integer> endsOf(RoutingAnswer.Rate demand) {
      List<Policy> own = policies.getOrDefault(demand.demand(), List.of());
      int[] path = own.isEmpty() || !demand.from().isEmpty() ? null : steps(own.get(0));
      return path == null || overIgp
          ? List.of(
              topology.node(nodes.respell(demand.from())),
              topology.node(nodes.respell(demand.to())))
          : List.of(topology.from()[~path[0]], topology.to()[~path[path.length - 1]]);
    }

    @Nullable List<Route> routesOf(String name, int from, int to) {
      List<RoutingAnswer.Rate> between = byEnds.getOrDefault(List.of(from, to), List.of());
      List<RoutingAnswer.Rate> named =
          between.stream()
              .filter(own -> Names.plain(own.demand()).equals(Names.plain(name)))
              .toList();
      List<RoutingAnswer.Rate> matched = named.isEmpty() ? between : named;
      boolean weighed = matched.stream().anyMatch(own -> own.rate() > 0);
      List<Route> routes = new ArrayList<>();
      for (RoutingAnswer.Rate own : matched) {
        double weight = weighed ? own.rate() : 1;
        List<Policy> rows = policies.getOrDefault(own.demand(), List.of());
        rows.forEach(row -> routes.add(new Route(steps(row), weight * row.share())));
        if (rows.isEmpty()) {
          routes.add(new Route(new int[] {to}, weight));
        }
      }
      return matched.isEmpty() ? null : routes;
    }

    private int @Nullable [] steps(Policy policy) {
      List<String> unknown =
          policy.segments().stream().filter(name -> segments.find(name) == null).toList();
      missing.addAll(unknown);
      return unknown.isEmpty() && !policy.segments().isEmpty()
          ? Segments.of(policy.segments().stream().map(segments::respell).toList(), topology)
              .steps()
          : null;
    }
  }
}
