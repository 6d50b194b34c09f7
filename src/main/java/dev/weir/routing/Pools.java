package dev.weir.routing;

import dev.weir.binary.Texts;
import dev.weir.kernel.LinkLists;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Makes a shard's first {@link Pool}. */
final class Pools {
  private Pools() {}

  /** Returns the given paths, checked against their demands. */
  static Pool given(List<Bundle> bundles, Demands demands, Setting setting) {
    Topology topology = setting.topology().get();
    int[] first = new int[bundles.size() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    Texts.Builder names = new Texts.Builder();
    DoubleArrayList maxRate = new DoubleArrayList();
    DoubleArrayList earlier = new DoubleArrayList();
    BitSet blocked = new BitSet();
    boolean limited = false;
    for (int d = 0; d < bundles.size(); d++) {
      Bundle bundle = bundles.get(d);
      bundle.paths().sort(Comparator.comparingLong(Located::place));
      List<Entry.Earlier> unclaimed = bundle.earlier();
      double room = 0;
      for (Located<Entry.Allowed> row : bundle.paths()) {
        Entry.Allowed path = row.value();
        checkEnds(row, bundle.demand().value(), demands.from()[d], demands.to()[d], setting);
        boolean usable = demands.isActive(d) && path.maxRate() > 0 && isUp(path.links(), topology);
        blocked.set(links.paths(), !usable);
        room += usable ? path.maxRate() : 0;
        limited |= usable && path.maxRate() < demands.sources().volume()[d];
        links.add(path.links());
        names.add(path.name());
        maxRate.add(path.maxRate());
        earlier.add(claim(unclaimed, path.links()));
      }
      if (setting.isInelastic() && room > 0 && room < demands.stated()[d] * (1 - 1e-12)) {
        throw setting
            .demandPlaces()
            .error(
                bundle.demand().place(),
                "the volume "
                    + demands.stated()[d]
                    + " of '"
                    + demands.names().get(d)
                    + "' is more than its paths' max_rate, "
                    + room
                    + " in all, and the utilization objective carries it in full; raise a max_rate, or add a path");
      }
      first[d + 1] = links.paths();
    }
    return new Pool(
        first,
        links.build(),
        names.build(),
        limited || setting.general() ? maxRate.toDoubleArray() : new double[0],
        demands.earlierRate().length > 0 ? earlier.toDoubleArray() : new double[0],
        blocked);
  }

  /** Returns the earlier flows that are still routes, each on a path of its own. */
  static Pool earlier(List<Bundle> bundles, Demands demands, Topology topology) {
    int[] first = new int[bundles.size() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    DoubleArrayList rates = new DoubleArrayList();
    for (int d = 0; d < bundles.size(); d++) {
      for (Entry.Earlier flow : bundles.get(d).earlier()) {
        int[] path = flow.links();
        if (demands.isActive(d)
            && flow.rate() > 0
            && path.length > 0
            && isUp(path, topology)
            && topology.from[path[0]] == demands.from()[d]
            && topology.to[path[path.length - 1]] == demands.to()[d]) {
          links.add(path);
          rates.add(flow.rate());
        }
      }
      first[d + 1] = links.paths();
    }
    return Pool.generated(first, links.build(), rates.toDoubleArray());
  }

  /**
   * Returns each demand's k shortest paths. For all routes, where k is 0, it returns a demand's
   * earlier paths, or else its shortest.
   */
  static Pool found(Pool earlier, Demands demands, Topology topology, int k) {
    ShortestPaths finder = new ShortestPaths(topology);
    int[] first = new int[demands.count() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    DoubleArrayList rates = new DoubleArrayList();
    for (int d = 0; d < demands.count(); d++) {
      List<Entry.Earlier> unclaimed = new ArrayList<>(0);
      List<int[]> paths = new ArrayList<>(0);
      for (int p = earlier.first()[d]; p < earlier.first()[d + 1]; p++) {
        paths.add(earlier.links().links(p));
        unclaimed.add(new Entry.Earlier(paths.get(paths.size() - 1), earlier.earlierRate(p)));
      }
      if (demands.isActive(d) && (k > 0 || paths.isEmpty())) {
        paths = finder.between(demands.from()[d], demands.to()[d], Math.max(1, k));
      }
      for (int[] path : paths) {
        links.add(path);
        rates.add(claim(unclaimed, path));
      }
      first[d + 1] = links.paths();
    }
    return Pool.generated(
        first, links.build(), earlier.count() > 0 ? rates.toDoubleArray() : new double[0]);
  }

  /** Removes the earlier flow on a path from the list, and returns its rate, or 0. */
  private static double claim(List<Entry.Earlier> flows, int[] links) {
    for (int i = 0; i < flows.size(); i++) {
      if (Arrays.equals(flows.get(i).links(), links)) {
        return flows.remove(i).rate();
      }
    }
    return 0;
  }

  private static boolean isUp(int[] links, Topology topology) {
    for (int link : links) {
      if (topology.limit[link] == 0) {
        return false;
      }
    }
    return true;
  }

  private static void checkEnds(
      Located<Entry.Allowed> row, Demand demand, int from, int to, Setting setting) {
    Topology topology = setting.topology().get();
    int[] links = row.value().links();
    int start = topology.from[links[0]];
    int end = topology.to[links[links.length - 1]];
    if (Intake.differ(start, from) || Intake.differ(end, to)) {
      String wrong =
          Intake.differ(start, from)
              ? "starts at " + topology.nodeName(start)
              : "ends at " + topology.nodeName(end);
      throw setting
          .pathPlaces()
          .error(
              row.place(),
              "the path "
                  + wrong
                  + ", but its demand '"
                  + demand.name()
                  + "' goes from "
                  + demand.from()
                  + " to "
                  + demand.to()
                  + "; correct its links");
    }
  }
}
