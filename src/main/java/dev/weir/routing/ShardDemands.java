package dev.weir.routing;

import dev.weir.binary.Texts;
import dev.weir.kernel.Sources;
import dev.weir.model.Demand;
import dev.weir.model.Utility;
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
 */
record ShardDemands(
    Texts names,
    long[] places,
    String[] ends,
    int[] from,
    int[] to,
    double[] stated,
    Sources sources,
    double[] earlierRate,
    int[] unlimitedLinear) {
  static ShardDemands of(List<Commodity> commodities, RoutingModel model) {
    Topology topology = model.topology();
    int count = commodities.size();
    Texts.Builder names = new Texts.Builder();
    long[] places = new long[count];
    String[] ends = new String[topology.nodes() > 0 ? 0 : 2 * count];
    int[] from = new int[count];
    int[] to = new int[count];
    double[] stated = new double[count];
    Map<String, String> sharedEnds = new HashMap<>();
    for (int d = 0; d < count; d++) {
      Demand demand = commodities.get(d).demand();
      names.add(demand.name());
      places[d] = commodities.get(d).row().place();
      from[d] = topology.node(demand.from());
      to[d] = topology.node(demand.to());
      stated[d] = demand.volume();
      if (ends.length > 0) {
        ends[2 * d] = sharedEnds.computeIfAbsent(demand.from(), same -> same);
        ends[2 * d + 1] = sharedEnds.computeIfAbsent(demand.to(), same -> same);
      }
    }
    Sources sources = sources(commodities, model);
    return new ShardDemands(
        names.build(),
        places,
        ends,
        from,
        to,
        Arrays.equals(stated, sources.volume()) ? sources.volume() : stated,
        sources,
        earlierRates(commodities),
        unlimitedLinear(sources));
  }

  private static Sources sources(List<Commodity> commodities, RoutingModel model) {
    int count = commodities.size();
    boolean carriesAll = model.carriesAll();
    Sources.Elastic sources =
        new Sources.Elastic(new double[count], new double[count], new Utility[count]);
    Utility usual = new Utility.Fair(model.routing().fairness());
    Map<Utility, Utility> shared = new HashMap<>();
    for (int d = 0; d < count; d++) {
      Demand demand = commodities.get(d).demand();
      boolean loop = !demand.from().isEmpty() && demand.from().equals(demand.to());
      sources.volume()[d] = loop || (demand.weight() == 0 && !carriesAll) ? 0 : demand.volume();
      sources.weight()[d] = demand.weight();
      Utility own = demand.utility();
      sources.utility()[d] = own == null ? usual : shared.computeIfAbsent(own, same -> same);
    }
    return carriesAll ? new Sources.Inelastic(sources.volume()) : sources;
  }

  private static double[] earlierRates(List<Commodity> commodities) {
    boolean warm = commodities.stream().anyMatch(commodity -> !commodity.earlier().isEmpty());
    double[] rates = new double[warm ? commodities.size() : 0];
    for (int d = 0; d < rates.length; d++) {
      for (RoutingRow.FlowRow flow : commodities.get(d).earlier()) {
        rates[d] += flow.rate();
      }
    }
    return rates;
  }

  private static int[] unlimitedLinear(Sources sources) {
    return IntStream.range(0, sources.volume().length)
        .filter(d -> Double.isInfinite(sources.volume()[d]) && sources.isLinear(d))
        .toArray();
  }

  int count() {
    return places.length;
  }

  /** Returns the name of a demand's first or last node, which may be empty. */
  String end(int demand, boolean last, Topology topology) {
    if (ends.length > 0) {
      return ends[2 * demand + (last ? 1 : 0)];
    }
    int node = last ? to[demand] : from[demand];
    return node == Topology.NO_NODE ? "" : topology.nodeName(node);
  }

  /** Returns whether a demand wants any traffic at all. */
  boolean isActive(int demand) {
    return sources.volume()[demand] > 0;
  }

  boolean isLoop(int demand) {
    return ends.length > 0
        ? !ends[2 * demand].isEmpty() && ends[2 * demand].equals(ends[2 * demand + 1])
        : from[demand] == to[demand] && from[demand] != Topology.NO_NODE;
  }
}
