package dev.weir.routing.paths;

import dev.weir.binary.Packer;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * The paths that a shard knows, demand by demand. An array that would say nothing is empty.
 *
 * @param first where each demand's paths begin, and then their count
 * @param names the given paths' names
 * @param maxRate each path's limit
 * @param earlier each path's rate in the result that the run starts from
 * @param blocked the paths that can carry nothing: over a link that is down, past a limit on
 *     routes, or of an idle demand
 */
public record PathPool(
    int[] first, LinkLists links, Texts names, double[] maxRate, double[] earlier, BitSet blocked) {
  public int count() {
    return links.paths();
  }

  public boolean hasLimits() {
    return maxRate.length > 0;
  }

  public double limit(int path) {
    return hasLimits() ? maxRate[path] : Double.POSITIVE_INFINITY;
  }

  public double earlierRate(int path) {
    return earlier.length > 0 ? earlier[path] : 0;
  }

  public double usableEarlierRate(int path) {
    return blocked.get(path) ? 0 : earlierRate(path);
  }

  /** Returns the sum of a demand's entries in an array over the pool. */
  public double total(int demand, double[] perPath) {
    double total = 0;
    for (int p = first[demand]; p < first[demand + 1]; p++) {
      total += perPath[p];
    }
    return total;
  }

  /** Returns how many of a demand's paths carry any of some flows over the pool. */
  public int used(int demand, double[] flows) {
    return used(flows, first[demand], first[demand + 1]);
  }

  public static int used(double[] flows, int from, int to) {
    int used = 0;
    for (int p = from; p < to; p++) {
      used += flows[p] > 0 ? 1 : 0;
    }
    return used;
  }

  /** Returns whether a demand has a path that can carry anything. */
  public boolean serves(int demand) {
    return blocked.nextClearBit(first[demand]) < first[demand + 1];
  }

  /**
   * Returns the pool with the paths blocked that break their demands' limits. Where ends are
   * missing, a demand's quickest route is its quickest path that is up.
   */
  public PathPool within(ShardDemands demands, Topology topology) {
    if (demands.limits().isEmpty()) {
      return this;
    }
    CheapestRoutes routes = new CheapestRoutes(topology);
    boolean hasEnds = topology.hasEnds();
    BitSet barred = (BitSet) blocked.clone();
    for (int d = 0; d < demands.count(); d++) {
      RouteLimit limit = demands.limit(d);
      int from = demands.from()[d];
      int to = demands.to()[d];
      double quickest =
          !limit.limitsStretch()
              ? 0
              : hasEnds && Topology.differ(from, to)
                  ? routes.quickest(from, to)
                  : quickest(d, topology);
      for (int p = first[d]; p < first[d + 1]; p++) {
        barred.set(p, barred.get(p) || !limit.allows(links.links(p), quickest, topology));
      }
    }
    return new PathPool(first, links, names, maxRate, earlier, barred);
  }

  private double quickest(int demand, Topology topology) {
    return IntStream.range(first[demand], first[demand + 1])
        .mapToObj(links::links)
        .filter(topology::isUp)
        .mapToDouble(topology::latency)
        .min()
        .orElse(0);
  }

  /** Saves a pool of generated paths, which have no names and no rates to keep within. */
  public void save(Packer out) {
    out.counts(first).numbers(earlier);
    for (int p = 0; p < count(); p++) {
      out.counts(links.links(p));
    }
  }

  public static PathPool restore(Unpacker in, Topology topology) {
    int[] first = in.counts();
    double[] earlier = in.numbers();
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    for (int p = 0; p < first[first.length - 1]; p++) {
      links.add(in.counts());
    }
    return generated(first, links.build(), earlier);
  }

  public static PathPool generated(int[] first, LinkLists links, double[] earlier) {
    return new PathPool(first, links, new Texts(), new double[0], earlier, new BitSet());
  }

  /**
   * Returns an array over a pool as one over another, given each path's number in the first, or −1.
   */
  public static double[] carried(double[] perPath, IntArrayList origins) {
    double[] moved = new double[perPath.length == 0 ? 0 : origins.size()];
    for (int p = 0; p < moved.length; p++) {
      moved[p] = origins.getInt(p) < 0 ? 0 : perPath[origins.getInt(p)];
    }
    return moved;
  }

  /**
   * Returns this pool for other volumes, with the earlier flows in proportion. A demand that now
   * wants nothing loses the paths that were found for it, and its given ones are blocked.
   */
  public PathPool scaled(double[] before, double[] volumes) {
    boolean given = names.count() > 0;
    int[] starts = new int[first.length];
    IntArrayList left = new IntArrayList();
    double[] rates = earlier.clone();
    BitSet idle = (BitSet) blocked.clone();
    for (int d = 0; d < volumes.length; d++) {
      double growth = volumes[d] / before[d];
      for (int p = first[d]; p < first[d + 1] && (given || volumes[d] > 0); p++) {
        left.add(p);
        idle.set(p, idle.get(p) || volumes[d] == 0);
        if (earlierRate(p) > 0 && before[d] > 0 && Double.isFinite(before[d])) {
          rates[p] *= growth;
        }
      }
      starts[d + 1] = left.size();
    }
    return given
        ? new PathPool(first, links, names, maxRate, rates, idle)
        : generated(starts, links.select(left.toIntArray()), carried(rates, left));
  }
}
