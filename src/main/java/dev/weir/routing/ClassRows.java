package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.RoutingFigures.ClassFigures;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.ClassTotals;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.stages.RoutingProblem;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** Names what an answer gives each class. */
final class ClassRows {
  private ClassRows() {}

  static List<ClassFigures> of(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      Topology topology,
      List<ClassTotals> totals,
      List<ClassTotals.Proof> proofs) {
    List<String> names = model.routing().classes();
    int count = names.size();
    double[] shortest =
        count == 0
            ? new double[0]
            : subproblems.run(subproblem -> shortestLengths(subproblem, count)).sums();
    List<ClassFigures> rows = new ArrayList<>();

    for (int k = 0; k < count; k++) {
      ClassTotals own = totals.get(k);
      ClassTotals.Proof proof = proofs.get(k);
      Map<String, Double> multipliers = new LinkedHashMap<>();
      Map<String, Double> prices = new LinkedHashMap<>();
      IntStream.range(0, k).forEach(j -> multipliers.put(names.get(j), proof.multipliers()[j]));
      IntStream.range(0, topology.links())
          .filter(l -> topology.isPriced(l) && proof.prices()[l] > 0)
          .forEach(l -> prices.put(topology.link(l).name(), proof.prices()[l]));
      rows.add(
          new ClassFigures(
              names.get(k),
              own.offered(),
              own.carried(),
              RoutingProblem.finite(own.length() / shortest[k]),
              RoutingProblem.finite(own.objective()),
              RoutingProblem.finite(own.bound()),
              RoutingProblem.finite(own.gap()),
              own.shutOut(),
              multipliers,
              prices));
    }
    return rows;
  }

  /**
   * Returns each class's Σ rate · length of the shortest route; NaN without the links' and demands'
   * ends.
   */
  private static Totals shortestLengths(RoutingSubproblem subproblem, int classes) {
    ShardDemands demands = subproblem.demands();
    CheapestRoutes routes =
        subproblem.topology().hasEnds() ? new CheapestRoutes(subproblem.topology()) : null;
    Totals totals = new Totals(classes, 0);

    for (int d = 0; d < demands.count(); d++) {
      double rate = subproblem.pool().total(d, subproblem.kept());
      if (rate > 0) {
        totals.sums()[demands.classes().get(d)] +=
            routes == null || Math.min(demands.from()[d], demands.to()[d]) == Topology.NO_NODE
                ? Double.NaN
                : rate * routes.cost(demands.from()[d], demands.to()[d], RouteLimit.NONE);
      }
    }
    return totals;
  }

  static String shutOutWarning(ClassFigures figures) {
    return "Earlier classes fill every route of "
        + figures.shutOut()
        + (figures.shutOut() == 1 ? " demand" : " demands")
        + " of the class '"
        + figures.name()
        + "'. Those get rate 0, and stay out of its objective.";
  }
}
