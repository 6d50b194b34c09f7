package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.model.Routing;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Flows;
import dev.weir.routing.block.LeastPeak;
import dev.weir.routing.block.Split;
import dev.weir.routing.graph.BusiestLink;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.SpareRoutes;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.Commodities;
import dev.weir.routing.input.EarlierFlow;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Limits;
import dev.weir.table.Condition;
import dev.weir.table.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Finds each condition's least peak over all routes, which is what most studies ask. A {@link
 * Router} gives the same figures, but works on every demand at each restart; here only those that
 * matter to the busiest links move. It never changes, so threads can share one.
 */
final class PeakRouter {
  private final Topology whole;
  private final ShardDemands asRead;
  private final WarmStart start;
  private final Split[] first;
  private final double firstPeak;

  /** The demands of each target. */
  private final Collection<List<Integer>> byTarget;

  /** Takes the network, with the first routing as its earlier flows. */
  PeakRouter(ShardRows rows, RoutingModel model, WarmStart start) {
    Commodities commodities = new Commodities(rows, model);
    this.whole = model.topology();
    this.asRead = ShardDemands.of(commodities, model);
    this.start = start;

    this.first = new Split[asRead.count()];
    Arrays.setAll(first, d -> Split.of(commodities.earlier(d)));
    this.firstPeak =
        whole.peak(new ConditionTraffic(whole, asRead, asRead.sources().volume()).loads(first));
    this.byTarget =
        IntStream.range(0, asRead.count())
            .boxed()
            .collect(Collectors.groupingBy(d -> asRead.to()[d], TreeMap::new, Collectors.toList()))
            .values();
  }

  /** Returns whether this is what a model's conditions ask. */
  static boolean serves(RoutingModel model) {
    return model.routing().objective() == Routing.Objective.UTILIZATION
        && model.paths().grows()
        && !RoutingModel.isRounded(model.routing());
  }

  SolvedScenario solve(Condition condition, Options options, Limits limits) {
    Scenario scenario = condition.scenario();
    Topology topology = whole.without(whole.numbers(scenario.links()));
    double[] volumes = ConditionTraffic.volumes(asRead, condition);
    ConditionTraffic traffic = new ConditionTraffic(topology, asRead, volumes);
    Flows flows = detoured(traffic);
    double tolerance = options.tolerance();
    LeastPeak.Result found =
        LeastPeak.solve(
            traffic,
            flows,
            topology.limit(),
            start.prices(topology),
            firstPeak,
            (peak, bound) ->
                tolerance > 0 && peak - bound <= tolerance * peak ? Status.OPTIMAL : null,
            options,
            limits);
    Map<String, Double> prices = new LinkedHashMap<>();
    IntStream.range(0, topology.links())
        .filter(l -> found.prices()[l] > 0)
        .forEach(l -> prices.put(topology.link(l).name(), found.prices()[l]));
    long cutOff = 0;
    double lost = 0;
    double carried = 0;
    for (int d = 0; d < volumes.length; d++) {
      boolean routed = flows.splits()[d].count() > 0;
      cutOff += routed || volumes[d] == 0 ? 0 : 1;
      lost += routed ? 0 : volumes[d];
      carried += routed ? volumes[d] : 0;
    }
    return new SolvedScenario(
        new ScenarioResult(
            scenario.name(),
            scenario.links(),
            found.status(),
            cutOff,
            lost,
            carried,
            found.peak(),
            found.bound(),
            BusiestLink.of(topology, found.flows().loads()).name(),
            baselinePeak(topology, volumes),
            prices),
        found.iterations());
  }

  /**
   * Returns the first flows, with those that a failure displaces on routes with room. If they all
   * fit, the first prices still prove the routing, and it needs no iteration.
   */
  private Flows detoured(ConditionTraffic traffic) {
    Topology topology = traffic.topology();
    Split[] flows = new Split[first.length];
    Arrays.setAll(flows, d -> first[d].on(topology));
    double[] loads = traffic.loads(flows);
    SpareRoutes spare =
        new SpareRoutes(topology, topology.each(l -> firstPeak * topology.limit()[l] - loads[l]));
    for (int d = 0; d < flows.length; d++) {
      double volume = traffic.volumes()[d];
      if (volume > 0 && (flows[d].count() < first[d].count() || flows[d].count() == 0)) {
        List<EarlierFlow> all = new ArrayList<>();
        for (int p = 0; p < flows[d].count(); p++) {
          all.add(new EarlierFlow(flows[d].paths()[p], volume * flows[d].shares()[p]));
        }
        double left = volume - all.stream().mapToDouble(EarlierFlow::rate).sum();
        spare.place(
            asRead.from()[d],
            asRead.to()[d],
            asRead.limit(d),
            left,
            (path, rate) -> {
              all.add(new EarlierFlow(path, rate));
              for (int link : path) {
                loads[link] += rate;
              }
            });
        flows[d] = Split.of(all);
      }
    }
    return new Flows(flows, loads);
  }

  private double baselinePeak(Topology topology, double[] volumes) {
    if (topology.hasFreeLink()) {
      return Double.NaN;
    }
    Ecmp ecmp = Ecmp.byTarget(topology);
    double[] loads = new double[topology.links()];
    for (List<Integer> demands : byTarget) {
      double[] waiting = new double[topology.nodes()];
      for (int d : demands) {
        waiting[asRead.from()[d]] += volumes[d];
      }
      ecmp.forward(asRead.to()[demands.get(0)], waiting, loads);
    }
    return Arrays.stream(topology.each(l -> topology.utilization(l, loads[l]))).max().orElse(0);
  }
}
