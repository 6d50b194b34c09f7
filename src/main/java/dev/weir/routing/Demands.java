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
    Map<String, String> sharedEnds = new HashMap<>();
    Map<Utility, Utility> sharedUtilities = new HashMap<>();
    Utility usual = new Utility.Fair(setting.routing().fairness());
    boolean warm = bundles.stream().anyMatch(bundle -> !bundle.earlier().isEmpty());
    Demands all =
        new Demands(
            names.build(),
            new long[count],
            new String[2 * count],
            new int[count],
            new int[count],
            new double[count],
            new Sources(
                new double[count], new double[count], new Utility[count], setting.isInelastic()),
            new double[warm ? count : 0],
            new int[0]);
    for (int d = 0; d < count; d++) {
      Demand demand = bundles.get(d).demand().value();
      names.add(demand.name());
      all.places[d] = bundles.get(d).demand().place();
      all.ends[2 * d] = sharedEnds.computeIfAbsent(demand.from(), same -> same);
      all.ends[2 * d + 1] = sharedEnds.computeIfAbsent(demand.to(), same -> same);
      all.from[d] = topology.node(demand.from());
      all.to[d] = topology.node(demand.to());
      all.stated[d] = demand.volume();
      boolean loop = !demand.from().isEmpty() && demand.from().equals(demand.to());
      all.sources.volume()[d] =
          loop || (demand.weight() == 0 && !setting.isInelastic()) ? 0 : demand.volume();
      all.sources.weight()[d] = demand.weight();
      Utility own = demand.utility();
      all.sources.utility()[d] =
          own == null ? usual : sharedUtilities.computeIfAbsent(own, same -> same);
      for (Entry.Earlier flow : bundles.get(d).earlier()) {
        all.earlierRate[d] += flow.rate();
      }
    }
    int[] insatiable =
        IntStream.range(0, count)
            .filter(
                d ->
                    Double.isInfinite(all.sources.volume()[d])
                        && Utility.linear().equals(all.sources.utility()[d]))
            .toArray();
    return new Demands(
        names.build(),
        all.places,
        topology.nodes() > 0 ? new String[0] : all.ends,
        all.from,
        all.to,
        Arrays.equals(all.stated, all.sources.volume()) ? all.sources.volume() : all.stated,
        all.sources,
        all.earlierRate,
        insatiable);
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
