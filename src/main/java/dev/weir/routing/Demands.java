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
 * @param insatiable those with no volume and a linear utility
 */
record Demands(
    Texts names,
    long[] places,
    String[] ends,
    int[] from,
    int[] to,
    double[] stated,
    Sources sources,
    double[] earlierRate,
    int[] insatiable) {
  static Demands of(List<Bundle> bundles, Setting setting) {
    Topology topology = setting.topology().get();
    int count = bundles.size();
    Texts.Builder names = new Texts.Builder();
    long[] places = new long[count];
    String[] ends = new String[topology.nodes() > 0 ? 0 : 2 * count];
    int[] from = new int[count];
    int[] to = new int[count];
    double[] stated = new double[count];
    Map<String, String> sharedEnds = new HashMap<>();
    for (int d = 0; d < count; d++) {
      Demand demand = bundles.get(d).demand().value();
      names.add(demand.name());
      places[d] = bundles.get(d).demand().place();
      from[d] = topology.node(demand.from());
      to[d] = topology.node(demand.to());
      stated[d] = demand.volume();
      if (ends.length > 0) {
        ends[2 * d] = sharedEnds.computeIfAbsent(demand.from(), same -> same);
        ends[2 * d + 1] = sharedEnds.computeIfAbsent(demand.to(), same -> same);
      }
    }
    Sources sources = sources(bundles, setting);
    return new Demands(
        names.build(),
        places,
        ends,
        from,
        to,
        Arrays.equals(stated, sources.volume()) ? sources.volume() : stated,
        sources,
        earlierRates(bundles),
        insatiable(sources));
  }

  private static Sources sources(List<Bundle> bundles, Setting setting) {
    int count = bundles.size();
    Sources sources =
        new Sources(
            new double[count], new double[count], new Utility[count], setting.isInelastic());
    Utility usual = new Utility.Fair(setting.routing().fairness());
    Map<Utility, Utility> shared = new HashMap<>();
    for (int d = 0; d < count; d++) {
      Demand demand = bundles.get(d).demand().value();
      boolean loop = !demand.from().isEmpty() && demand.from().equals(demand.to());
      sources.volume()[d] =
          loop || (demand.weight() == 0 && !setting.isInelastic()) ? 0 : demand.volume();
      sources.weight()[d] = demand.weight();
      Utility own = demand.utility();
      sources.utility()[d] = own == null ? usual : shared.computeIfAbsent(own, same -> same);
    }
    return sources;
  }

  private static double[] earlierRates(List<Bundle> bundles) {
    boolean warm = bundles.stream().anyMatch(bundle -> !bundle.earlier().isEmpty());
    double[] rates = new double[warm ? bundles.size() : 0];
    for (int d = 0; d < rates.length; d++) {
      for (Entry.Earlier flow : bundles.get(d).earlier()) {
        rates[d] += flow.rate();
      }
    }
    return rates;
  }

  private static int[] insatiable(Sources sources) {
    return IntStream.range(0, sources.count())
        .filter(
            d ->
                Double.isInfinite(sources.volume()[d])
                    && Utility.linear().equals(sources.utility()[d]))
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
}
