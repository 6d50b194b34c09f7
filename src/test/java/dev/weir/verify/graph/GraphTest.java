package dev.weir.verify.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;

/** Each search against a list of all the loopless paths from node 0 to node 1. */
class GraphTest {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  @Property(tries = 500, seed = "1")
  void theCheapestAllowedRouteIsTheCheapestInTheList(@ForAll long seed) {
    Random random = new Random(seed);
    double stretch = random.nextBoolean() ? INFINITY : 1 + random.nextInt(4) / 2.0;
    Graph graph = graph(random, Routing.cost().withMaxStretch(stretch));
    double[] cost = graph.each(link -> random.nextInt(5));
    Demand demand = demand(random);
    List<int[]> all = paths(graph);
    double quickest = all.stream().mapToDouble(graph::latency).min().orElseThrow();
    double limit =
        Math.min(demand.maxLatency(), stretch == INFINITY ? INFINITY : stretch * quickest);
    List<int[]> allowed =
        all.stream()
            .filter(path -> graph.latency(path) <= limit)
            .filter(
                path ->
                    demand.avoid().isEmpty()
                        || IntStream.of(path)
                            .allMatch(link -> graph.links().get(link).tags().isEmpty()))
            .toList();

    assertThat(new CheapestRoutes(graph, cost).of(demand))
        .isEqualTo(
            allowed.stream().mapToDouble(path -> Graph.sum(cost, path)).min().orElse(INFINITY));
    assertThat(all).filteredOn(path -> graph.breach(demand, path).isEmpty()).isEqualTo(allowed);
  }

  @Property(tries = 200, seed = "1")
  void theShortestUnlistedPathIsTheShortestOfTheRest(@ForAll long seed) {
    Random random = new Random(seed);
    Graph graph = graph(random, Routing.cost());
    List<int[]> all = paths(graph);
    Collections.shuffle(all, random);
    int listed = random.nextInt(all.size() + 1);
    UnlistedPaths search = new UnlistedPaths(graph, new Ecmp(graph, graph.node("1")));

    assertThat(search.shortest(0, all.subList(0, listed), INFINITY))
        .isEqualTo(all.stream().skip(listed).mapToDouble(graph::length).min().orElse(INFINITY));
  }

  private static Demand demand(Random random) {
    return Demand.of("d", "0", "1", 1)
        .withMaxLatency(random.nextBoolean() ? INFINITY : 1 + random.nextInt(9))
        .withAvoid(random.nextBoolean() ? Set.of() : Set.of("sea"));
  }

  private static Graph graph(Random random, Routing routing) {
    List<Link> links = new ArrayList<>(List.of(Link.of("first", "0", "1", 1).withWeight(6)));
    for (int n = 0; n < 20; n++) {
      links.add(
          Link.of("l" + n, "" + random.nextInt(6), "" + random.nextInt(6), 1)
              .withWeight(random.nextInt(4))
              .withLatency(random.nextInt(5))
              .withTags(random.nextInt(5) == 0 ? Set.of("sea") : Set.of()));
    }
    return Graph.of(links, routing, List.of("l0"));
  }

  private static List<int[]> paths(Graph graph) {
    List<int[]> all = new ArrayList<>();
    extend(graph, new int[0], all);
    return all;
  }

  private static void extend(Graph graph, int[] path, List<int[]> all) {
    for (int link = 0; link < graph.links().size(); link++) {
      int[] longer = IntStream.concat(Arrays.stream(path), IntStream.of(link)).toArray();
      if (graph.isUp(link) && graph.isWalk(longer, 0, graph.to(link), true)) {
        if (graph.to(link) == graph.node("1")) {
          all.add(longer);
        } else {
          extend(graph, longer, all);
        }
      }
    }
  }
}
