package dev.weir.routing.paths;

import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.graph.YenPaths;
import dev.weir.routing.input.Commodities;
import dev.weir.routing.input.EarlierFlow;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.RoutingModel;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/** Each demand's k shortest loopless paths or, where k is 0, all routes. */
public record FoundPaths(int k) implements PathSource {

  /** Returns the earlier flows that are still routes, each on a path of its own. */
  @Override
  public PathPool read(Commodities commodities, ShardDemands demands, RoutingModel model) {
    Topology topology = model.topology();
    int[] first = new int[demands.count() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    DoubleArrayList rates = new DoubleArrayList();
    for (int d = 0; d < demands.count(); d++) {
      for (EarlierFlow flow : commodities.earlier(d)) {
        int[] path = flow.links();
        if (demands.isActive(d)
            && flow.rate() > 0
            && path.length > 0
            && topology.from()[path[0]] == demands.from()[d]
            && topology.to()[path[path.length - 1]] == demands.to()[d]) {
          links.add(path);
          rates.add(flow.rate());
        }
      }
      first[d + 1] = links.paths();
    }
    return PathPool.generated(first, links.build(), rates.toDoubleArray());
  }

  /**
   * A demand has its k shortest paths or, over all routes, its earlier ones. If none of those is
   * allowed, it gets its shortest allowed route.
   */
  @Override
  public PathPool find(PathPool pool, ShardDemands demands, Topology topology, int from, int to) {
    if (k == 0
        && demands.limits().isEmpty()
        && IntStream.range(from, to).allMatch(d -> !demands.isActive(d) || pool.serves(d))
        && Arrays.stream(pool.links().least(topology.limit())).allMatch(limit -> limit > 0)) {
      return pool;
    }
    CheapestRoutes routes = new CheapestRoutes(topology);
    YenPaths finder = k > 0 ? new YenPaths(topology) : null;
    int[] first = new int[demands.count() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    DoubleArrayList rates = new DoubleArrayList();
    for (int d = 0; d < demands.count(); d++) {
      List<EarlierFlow> unclaimed = new ArrayList<>(0);
      List<int[]> paths = new ArrayList<>(0);
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        int[] path = pool.links().links(p);
        if (topology.isUp(path) && (k > 0 || routes.allows(path, demands.limit(d)))) {
          paths.add(path);
          unclaimed.add(new EarlierFlow(path, pool.earlierRate(p)));
        }
      }
      if (d >= from && d < to && demands.isActive(d)) {
        if (finder != null) {
          paths = new ArrayList<>(finder.between(demands.from()[d], demands.to()[d], k));
        }
        RouteLimit limit = demands.limit(d);
        if (paths.stream().noneMatch(path -> routes.allows(path, limit))
            && Double.isFinite(demands.cost(d, routes))) {
          paths.add(demands.route(d, routes));
        }
      }
      for (int[] path : paths) {
        links.add(path);
        rates.add(EarlierFlow.claim(unclaimed, path));
      }
      first[d + 1] = links.paths();
    }
    return PathPool.generated(
            first, links.build(), pool.earlier().length > 0 ? rates.toDoubleArray() : new double[0])
        .within(demands, topology);
  }
}
