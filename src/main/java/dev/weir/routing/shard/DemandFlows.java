package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.kernel.demand.Sources;
import dev.weir.model.Routing;
import dev.weir.model.Utility;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.paths.PathPool;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * One demand's paths and flows, taken from its shard so that they can be changed one demand at a
 * time. Paths may be added after those of the pool.
 */
public final class DemandFlows implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double INSTALLED_DISCOUNT = 1e-3;

  final int shard;
  final int demand;
  final long place;
  final int from;
  final int to;
  private final RouteLimit routeLimit;

  /** How many paths were in use when it was taken. */
  final int used;

  int[][] paths;
  double[] rates;

  /** The most that each path may carry: 0 for one that is blocked. */
  double[] limits;

  /** The paths of the earlier result. */
  final BitSet installed = new BitSet();

  private final double volume;
  private final double weight;
  private final @Nullable Utility utility;

  /** Which demands to take. */
  public interface Filter extends Serializable {
    boolean test(RoutingSubproblem subproblem, int demand);
  }

  private DemandFlows(RoutingSubproblem subproblem, int demand) {
    PathPool pool = subproblem.pool;
    int first = pool.first()[demand];
    this.shard = subproblem.index;
    this.demand = demand;
    this.place = subproblem.demands.places()[demand];
    this.from = subproblem.demands.from()[demand];
    this.to = subproblem.demands.to()[demand];
    this.routeLimit = subproblem.demands.limit(demand);
    this.rates = Arrays.copyOfRange(subproblem.kept, first, pool.first()[demand + 1]);
    this.used = pool.used(demand, subproblem.kept);
    this.paths = new int[rates.length][];
    this.limits = new double[rates.length];
    for (int p = 0; p < rates.length; p++) {
      paths[p] = pool.links().links(first + p);
      limits[p] = pool.blocked().get(first + p) ? 0 : pool.limit(first + p);
      installed.set(p, pool.earlierRate(first + p) > 0);
    }
    this.volume = subproblem.sources.volume()[demand];
    Sources.Elastic elastic = subproblem.sources instanceof Sources.Elastic some ? some : null;
    this.weight = elastic == null ? 0 : elastic.weight()[demand];
    this.utility = elastic == null ? null : elastic.utility()[demand];
  }

  /** Makes a copy whose flows can be changed apart. */
  public DemandFlows(DemandFlows other) {
    shard = other.shard;
    demand = other.demand;
    place = other.place;
    from = other.from;
    to = other.to;
    routeLimit = other.routeLimit;
    used = other.used;
    paths = other.paths;
    rates = other.rates.clone();
    limits = other.limits;
    installed.or(other.installed);
    volume = other.volume;
    weight = other.weight;
    utility = other.utility;
  }

  public double[] rates() {
    return rates;
  }

  public double[] limits() {
    return limits;
  }

  public int[][] paths() {
    return paths;
  }

  public int from() {
    return from;
  }

  public int to() {
    return to;
  }

  public int used() {
    return used;
  }

  public static boolean isSplit(RoutingSubproblem subproblem, int demand) {
    return subproblem.pool.used(demand, subproblem.kept) > 1;
  }

  public static boolean isLinear(RoutingSubproblem subproblem, int demand) {
    return subproblem.sources.isLinear(demand);
  }

  public static List<DemandFlows> of(RoutingSubproblem subproblem, Filter filter) {
    return IntStream.range(0, subproblem.demands.count())
        .filter(d -> subproblem.pool.serves(d) && filter.test(subproblem, d))
        .mapToObj(d -> new DemandFlows(subproblem, d))
        .toList();
  }

  /** Brings demands of all shards to the driver, in the input's order. */
  public static List<DemandFlows> collect(Shards<RoutingSubproblem> subproblems, Filter filter) {
    return inOrder(
        subproblems
            .<DemandFlows>read((subproblem, out) -> of(subproblem, filter).forEach(out))
            .collect());
  }

  /**
   * Brings to the driver the demands that lack more than a share of their volume, though they have
   * a route that crosses no full link.
   *
   * @param full 1 for each full link, and 0 for the others
   * @param most the most to take from one shard
   */
  public static List<DemandFlows> collectCut(
      Shards<RoutingSubproblem> subproblems, Filter filter, double[] full, double share, int most) {
    return inOrder(
        subproblems
            .<DemandFlows>read(
                (subproblem, out) -> {
                  PathPrices pricing = new PathPrices(subproblem, full, new double[0]);
                  IntStream.range(0, subproblem.demands.count())
                      .filter(
                          d ->
                              subproblem.pool.total(d, subproblem.kept)
                                  < (1 - share) * subproblem.sources.volume()[d])
                      .filter(
                          d ->
                              filter.test(subproblem, d)
                                  && pricing.moveTo(d)
                                  && pricing.cheapest == 0)
                      .limit(most)
                      .forEach(d -> out.accept(new DemandFlows(subproblem, d)));
                })
            .collect());
  }

  private static List<DemandFlows> inOrder(List<DemandFlows> all) {
    all.sort(Comparator.comparingLong(flows -> flows.place));
    return all;
  }

  /** Returns a shard's kept flows with those of its demands among {@code changed} put in. */
  public static double[] putBack(RoutingSubproblem subproblem, List<DemandFlows> changed) {
    List<DemandFlows> own =
        changed.stream().filter(flows -> flows.shard == subproblem.index).toList();
    int[] old = subproblem.pool.first();
    if (own.stream()
        .anyMatch(flows -> flows.paths.length > old[flows.demand + 1] - old[flows.demand])) {
      subproblem.addPaths(
          own.stream().collect(Collectors.toMap(flows -> flows.demand, flows -> flows.paths)));
    }
    double[] all = subproblem.kept.clone();
    own.forEach(
        flows ->
            System.arraycopy(
                flows.rates, 0, all, subproblem.pool.first()[flows.demand], flows.rates.length));
    return all;
  }

  /** Returns what the demand wants, as the only one of some sources. */
  public Sources source() {
    return utility == null
        ? new Sources.Inelastic(new double[] {volume})
        : new Sources.Elastic(
            new double[] {volume}, new double[] {weight}, new Utility[] {utility});
  }

  public void setRate(int path, double rate) {
    rates[path] = rate;
  }

  public double total() {
    double total = 0;
    for (double rate : rates) {
      total += rate;
    }
    return total;
  }

  /** Adds an idle path, unless the demand has it. */
  public void add(int[] path) {
    if (Arrays.stream(paths).noneMatch(known -> Arrays.equals(known, path))) {
      paths = Arrays.copyOf(paths, paths.length + 1);
      rates = Arrays.copyOf(rates, paths.length);
      limits = Arrays.copyOf(limits, paths.length);
      paths[paths.length - 1] = path;
      limits[paths.length - 1] = Double.POSITIVE_INFINITY;
    }
  }

  /** Returns a path's length, less a little if it is installed, so that ties move no traffic. */
  public double cost(int path, double[] length) {
    return sum(path, length) * (installed.get(path) ? 1 - INSTALLED_DISCOUNT : 1);
  }

  /** Returns how many paths are in use beyond the first. */
  public int extraPaths() {
    return Math.max(0, PathPool.used(rates, 0, rates.length) - 1);
  }

  /** Returns the links that some of the paths in use cross, but not all. */
  public IntStream differingLinks() {
    List<int[]> inUse =
        IntStream.range(0, rates.length).filter(p -> rates[p] > 0).mapToObj(p -> paths[p]).toList();
    return inUse.stream()
        .flatMapToInt(Arrays::stream)
        .filter(link -> !inUse.stream().allMatch(path -> IntArrayList.wrap(path).contains(link)));
  }

  public double sum(int path, double[] perLink) {
    double sum = 0;
    for (int link : paths[path]) {
      sum += perLink[link];
    }
    return sum;
  }

  /** Returns whether the flows in a range keep to the limits on paths and shares. */
  public static boolean isRounded(Routing routing, double[] flows, int from, int to) {
    double total = Arrays.stream(flows, from, to).sum();

    for (int p = from; p < to; p++) {
      double units = flows[p] > 0 ? flows[p] / total * routing.splitUnits() : 0;

      if (Math.abs(units - Math.rint(units)) > 1e-9 || (units > 0 && units < 0.5)) {
        return false;
      }
    }
    return routing.maxPaths() == 0 || PathPool.used(flows, from, to) <= routing.maxPaths();
  }

  /** Returns which routes the demand may take. */
  public RouteLimit routeLimit() {
    return routeLimit;
  }
}
