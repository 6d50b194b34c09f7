package dev.weir.routing;

import dev.weir.model.Flow;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.PathKind;
import dev.weir.routing.paths.PathPool;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/**
 * Reads the rows of flows.csv off a shard. A demand that sends nothing still gets a route to
 * install.
 */
final class FlowRows {
  private final RoutingSubproblem subproblem;
  private final PathPool pool;
  private final ShardDemands demands;
  private final Topology topology;
  private final CheapestRoutes routes;

  FlowRows(RoutingSubproblem subproblem) {
    this.subproblem = subproblem;
    this.pool = subproblem.pool();
    this.demands = subproblem.demands();
    this.topology = subproblem.topology();
    this.routes = new CheapestRoutes(topology);
  }

  void read(RoutingAnswer.PlaceFilter wanted, Consumer<Located<Flow>> out) {
    for (int d = 0; d < demands.count(); d++) {
      long place = demands.places()[d];
      if (wanted.test(place)) {
        flowsOf(d, flow -> out.accept(new Located<>(flow, place)));
      }
    }
  }

  private void flowsOf(int d, Consumer<Flow> out) {
    PathKind kind = subproblem.model().paths();
    double total = pool.total(d, subproblem.kept());
    int idle = total > 0 || kind.grows() ? -1 : shortestKnown(d);
    int number = 0;

    for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
      double rate = subproblem.kept()[p];
      if (rate > 0 || !kind.grows()) {
        String name = pool.names().count() > 0 ? pool.names().get(p) : "";
        out.accept(
            flow(
                d,
                name,
                ++number,
                pool.links().links(p),
                rate,
                total > 0 ? rate / total : p == idle ? 1 : 0));
      }
    }
    if (number == 0
        && !kind.isGiven()
        && !demands.isLoop(d)
        && Double.isFinite(demands.cost(d, routes))) {
      out.accept(flow(d, "", 1, demands.route(d, routes), 0, 1));
    }
  }

  /** Returns the shortest of a demand's paths that it may use, or −1. */
  private int shortestKnown(int d) {
    return IntStream.range(pool.first()[d], pool.first()[d + 1])
        .filter(
            p ->
                demands.isActive(d)
                    ? !pool.blocked().get(p)
                    : topology.isUp(pool.links().links(p))
                        && (demands.limit(d).isNone()
                            || routes.allows(pool.links().links(p), demands.limit(d))))
        .boxed()
        .min(Comparator.comparingDouble(p -> length(pool.links().links(p))))
        .orElse(-1);
  }

  private Flow flow(int d, String name, int number, int[] path, double rate, double share) {
    String demand = demands.names().get(d);
    String[] links = new String[path.length];
    Arrays.setAll(links, hop -> topology.link(path[hop]).name());
    return new Flow(
        name.isEmpty() ? demand + "#" + number : name,
        demand,
        List.of(links),
        rate,
        share,
        length(path));
  }

  private double length(int[] path) {
    double length = 0;
    for (int link : path) {
      length += topology.link(link).weight();
    }
    return length;
  }
}
