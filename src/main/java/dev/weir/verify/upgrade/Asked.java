package dev.weir.verify.upgrade;

import dev.weir.io.read.NetworkReader;
import dev.weir.io.read.ScenarioReader;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.CheapestRoutes;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.routing.RoutingInputs;
import java.io.Serializable;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * What an upgrade was asked, read afresh from its inputs.
 *
 * @param pairs the numbers of each link and its reverse
 * @param most the most that each link may gain
 * @param down the links that are out in every scenario
 * @param demands by their targets, so that one search serves many
 * @param volumes for each time, the volume of each of those demands
 */
record Asked(
    Routing routing,
    double module,
    List<Link> links,
    List<List<Integer>> pairs,
    double[] most,
    List<String> down,
    List<Scenario> scenarios,
    List<Demand> demands,
    List<String> times,
    List<double[]> volumes)
    implements Serializable {
  static Asked by(WrittenResult result) {
    Routing routing = RoutingInputs.routing(result);
    Series series =
        result.options().flag("series")
            ? NetworkReader.series(result.workspace(), RoutingInputs.files(result), warning -> {})
            : null;
    NetworkInput input = series == null ? RoutingInputs.network(result, routing) : series.input();
    input.requireUpgradeTerms();
    List<Demand> all = series == null ? Located.inOrder(input.demands().parts()) : series.demands();
    List<Integer> order =
        IntStream.range(0, all.size())
            .filter(d -> !all.get(d).from().equals(all.get(d).to()))
            .boxed()
            .sorted(Comparator.comparing(d -> all.get(d).to()))
            .toList();
    List<double[]> volumes =
        series == null
            ? List.<double[]>of(all.stream().mapToDouble(Demand::volume).toArray())
            : series.volumes();
    Outages outages = Outages.of(input);
    List<Link> links = input.links().stream().map(Located::value).toList();
    double module = result.option("module", 0);
    String fail = Objects.requireNonNullElse(result.path("fail"), result.options().text("fail"));
    return new Asked(
        routing,
        module,
        links,
        outages.pairs(),
        most(links, outages.pairs(), module),
        outages.named(routing.down()),
        ScenarioReader.read(result.workspace(), fail, outages, warning -> {}),
        order.stream().map(all::get).toList(),
        series == null ? List.of("") : series.times(),
        volumes.stream().map(row -> order.stream().mapToDouble(d -> row[d]).toArray()).toList());
  }

  private static double[] most(List<Link> links, List<List<Integer>> pairs, double module) {
    double[] most = new double[links.size()];
    for (List<Integer> pair : pairs) {
      double limit = pair.stream().mapToDouble(l -> links.get(l).maxAdded()).min().orElseThrow();
      double whole = module > 0 ? module * Math.floor(limit / module * (1 + 1e-12)) : limit;
      pair.forEach(l -> most[l] = whole);
    }
    return most;
  }

  /** Returns a scenario's network with all that may be added, so that what can be built is up. */
  Graph fullest(Scenario scenario) {
    return Graph.of(
        IntStream.range(0, links.size())
            .mapToObj(l -> links.get(l).withCapacity(links.get(l).capacity() + most[l]))
            .toList(),
        routing,
        Stream.concat(down.stream(), scenario.links().stream()).toList());
  }

  /** Returns the demands that have no route in a network. */
  BitSet cutOff(Graph graph) {
    CheapestRoutes routes = new CheapestRoutes(graph, graph.each(l -> 0));
    BitSet cutOff = new BitSet();
    for (int d = 0; d < demands.size(); d++) {
      cutOff.set(d, demands.get(d).volume() > 0 && Double.isInfinite(routes.of(demands.get(d))));
    }
    return cutOff;
  }
}
