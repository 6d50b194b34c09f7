package dev.weir.routing.input;

import dev.weir.binary.Ints;
import dev.weir.binary.Texts;
import dev.weir.kernel.demand.Sources;
import dev.weir.model.Utility;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * A shard's demands in arrays. One that stays out of the objective has a volume of 0 in {@code
 * sources}.
 *
 * @param ends each one's from and to, in turn; empty where the topology names the nodes
 * @param stated the volumes as they were given
 * @param earlierRate each one's rate in the result that the run starts from; empty if there is none
 * @param unlimitedLinear those with no volume and a linear utility
 * @param limits each one's limits on its routes; empty if none has any
 * @param classes each one's place among the classes
 */
public record ShardDemands(
    Texts names,
    long[] places,
    Texts ends,
    int[] from,
    int[] to,
    double[] stated,
    Sources sources,
    double[] earlierRate,
    int[] unlimitedLinear,
    List<RouteLimit> limits,
    Ints classes) {
  public static ShardDemands of(Commodities commodities, RoutingModel model) {
    DemandBatch rows = commodities.demands.trim();
    int count = rows.entries();
    long[] places = new long[count];
    int[] from = new int[count];
    int[] to = new int[count];
    double[] stated = new double[count];
    double[] volume = new double[count];
    double[] earlierRate = new double[commodities.hasEarlier() ? count : 0];
    boolean fixesVolumes = model.objective().fixesVolumes();
    for (int d = 0; d < count; d++) {
      places[d] = rows.places.get(d);
      from[d] = rows.from.get(d);
      to[d] = rows.to.get(d);
      stated[d] = rows.volumes.get(d);
      boolean idle = isLoop(rows.ends, from, to, d) || (rows.weights.get(d) == 0 && !fixesVolumes);
      volume[d] = idle ? 0 : stated[d];
    }
    for (int d = 0; d < earlierRate.length; d++) {
      for (EarlierFlow flow : commodities.earlier(d)) {
        earlierRate[d] += flow.rate();
      }
    }
    Sources sources =
        fixesVolumes
            ? new Sources.Inelastic(volume)
            : new Sources.Elastic(volume, rows.weights.toArray(0, count), utilities(rows, model));
    return new ShardDemands(
        rows.demands,
        places,
        rows.ends,
        from,
        to,
        Arrays.equals(stated, volume) ? volume : stated,
        sources,
        earlierRate,
        unlimitedLinear(sources),
        rows.limits.stream().allMatch(RouteLimit::isNone) ? List.of() : rows.limits,
        rows.classes);
  }

  private static Utility[] utilities(DemandBatch rows, RoutingModel model) {
    Utility[] utilities = new Utility[rows.entries()];
    Utility usual = new Utility.Fair(model.routing().fairness());
    Map<Utility, Utility> shared = new HashMap<>();
    for (int d = 0; d < utilities.length; d++) {
      Utility own = rows.utilities.get(d);
      utilities[d] = own == null ? usual : shared.computeIfAbsent(own, same -> same);
    }
    return utilities;
  }

  private static int[] unlimitedLinear(Sources sources) {
    return IntStream.range(0, sources.volume().length)
        .filter(d -> Double.isInfinite(sources.volume()[d]) && sources.isLinear(d))
        .toArray();
  }

  /** Returns the same demands, with utilities that take rates in a unit. */
  public ShardDemands inUnits(double unit) {
    Sources.Elastic own = (Sources.Elastic) sources;
    Utility[] utilities = new Utility[count()];
    Arrays.setAll(utilities, d -> new Utility.Custom(new FairInUnits(own.utility()[d], unit)));
    return new ShardDemands(
        names,
        places,
        ends,
        from,
        to,
        stated,
        new Sources.Elastic(own.volume(), own.weight(), utilities),
        earlierRate,
        unlimitedLinear,
        limits,
        classes);
  }

  /** Returns the same demands with other volumes, all of them finite. */
  public ShardDemands withVolumes(double[] volumes) {
    double[] wanted = new double[count()];
    Sources others = new Sources.Inelastic(wanted);
    Arrays.setAll(wanted, d -> isLoop(d) ? 0 : volumes[d]);
    if (sources instanceof Sources.Elastic elastic) {
      Arrays.setAll(wanted, d -> elastic.weight()[d] == 0 ? 0 : wanted[d]);
      others = new Sources.Elastic(wanted, elastic.weight(), elastic.utility());
    }
    return new ShardDemands(
        names, places, ends, from, to, volumes, others, earlierRate, new int[0], limits, classes);
  }

  public int count() {
    return places.length;
  }

  /** Returns the name of a demand's first or last node, which may be empty. */
  public String end(int demand, boolean last, Topology topology) {
    return ends.count() > 0
        ? ends.get(2 * demand + (last ? 1 : 0))
        : topology.nodeName((last ? to : from)[demand]);
  }

  /** Returns which routes a demand may take. */
  public RouteLimit limit(int demand) {
    return limits.isEmpty() ? RouteLimit.NONE : limits.get(demand);
  }

  /** Returns the cost of a demand's cheapest allowed route, which is infinite if it has none. */
  public double cost(int demand, CheapestRoutes routes) {
    return routes.cost(from[demand], to[demand], limit(demand));
  }

  /** Returns the links of that route. */
  public int[] route(int demand, CheapestRoutes routes) {
    return routes.route(from[demand], to[demand], limit(demand));
  }

  /** Returns whether a demand wants any traffic at all. */
  public boolean isActive(int demand) {
    return sources.volume()[demand] > 0;
  }

  public boolean isLoop(int demand) {
    return isLoop(ends, from, to, demand);
  }

  private static boolean isLoop(Texts ends, int[] from, int[] to, int demand) {
    return ends.count() > 0
        ? ends.length(2 * demand) > 0 && ends.matches(2 * demand, ends, 2 * demand + 1)
        : from[demand] == to[demand] && from[demand] != Topology.NO_NODE;
  }
}
