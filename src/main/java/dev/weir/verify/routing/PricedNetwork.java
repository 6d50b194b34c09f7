package dev.weir.verify.routing;

import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.verify.claims.Faults;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.stream.IntStream;

/** The links of a network by number, with their written prices, and plain searches over them. */
public final class PricedNetwork implements Serializable {
  private static final long serialVersionUID = 1;

  final int[] from;
  final int[] to;
  final double[] length;

  /** What a unit of traffic pays on each link. */
  final double[] price;

  /** The most that each link can ever carry: 0 if it is down. */
  final double[] ceiling;

  /** What each link could carry beyond its written load. */
  final double[] spare;

  /** The links that are up, by the node that they leave. */
  final int[][] leaving;

  /** Whether every link names both its ends. */
  final boolean hasEnds;

  private final double[] capacity;
  private final HashMap<String, Integer> links = new HashMap<>();
  private final HashMap<String, Integer> nodes = new HashMap<>();

  private final int[][] entering;
  private final double finiteTotal;

  public PricedNetwork(List<Link> input, double[] prices, double[] loads, RoutingRules rules) {
    Routing routing = rules.routing();
    input.forEach(link -> links.put(link.name(), links.size()));
    from =
        input.stream()
            .mapToInt(link -> nodes.computeIfAbsent(link.from(), name -> nodes.size()))
            .toArray();
    to =
        input.stream()
            .mapToInt(link -> nodes.computeIfAbsent(link.to(), name -> nodes.size()))
            .toArray();
    length = input.stream().mapToDouble(Link::weight).toArray();
    price = new double[prices.length];
    Arrays.setAll(price, link -> prices[link] + rules.objective().toll(input.get(link)));
    capacity = input.stream().mapToDouble(Link::capacity).toArray();
    ceiling =
        input.stream()
            .mapToDouble(link -> ceiling(link, routing.hasPower()) * (1 - routing.headroom()))
            .toArray();
    spare = new double[loads.length];
    Arrays.setAll(spare, link -> ceiling[link] - loads[link]);
    hasEnds = !nodes.containsKey("");
    leaving = liveLinksBy(from);
    entering = liveLinksBy(to);
    finiteTotal = Arrays.stream(ceiling).filter(Double::isFinite).sum();
  }

  public double[] length() {
    return length;
  }

  public int[] to() {
    return to;
  }

  /** Returns the input's links, with a capacity of 0 for the named ones. */
  static List<Link> without(NetworkInput input, List<String> down) {
    Set<String> out = new HashSet<>(down);
    return input.links().stream()
        .map(Located::value)
        .map(
            link ->
                out.contains(link.name())
                    ? new Link(
                        link.name(),
                        link.from(),
                        link.to(),
                        0,
                        link.weight(),
                        link.powerCost(),
                        link.powerCost2(),
                        link.maxPower())
                    : link)
        .toList();
  }

  /** A price is finite and not negative, and 0 on a link with no limit. */
  static void checkPrice(Link link, double price, Routing routing, Faults faults) {
    if (price != 0 && !(price > 0 && Double.isFinite(price + ceiling(link, routing.hasPower())))) {
      faults.add(Faults.Kind.PRICE, "The link '%s' cannot have a price of %s.", link.name(), price);
    }
  }

  /** Returns the highest utilization under shortest paths, or NaN if the input allows none. */
  double baselinePeak(RoutingSums sums) {
    double peak = hasEnds && !sums.lacksEnds && Double.isFinite(sums.offered) ? 0 : Double.NaN;
    for (int link = 0; link < capacity.length; link++) {
      if (ceiling[link] > 0) {
        // With a length of 0, a next hop need not lead nearer.
        peak =
            Math.max(
                peak, length[link] > 0 ? sums.baselineLoads[link] / capacity[link] : Double.NaN);
      }
    }
    return peak;
  }

  /** Returns the most that a link can carry, with power control or without. */
  static double ceiling(Link link, boolean power) {
    if (!power) {
      return link.capacity();
    }
    return link.maxPower() == 0 ? 0 : limit(link, link.maxPower());
  }

  /** Returns what a link carries at some power. */
  static double limit(Link link, double power) {
    return Double.isInfinite(link.capacity())
        ? link.capacity()
        : link.capacity() * Math.log1p(power);
  }

  /** Returns a node's number, or −1 if no link touches it. */
  public int node(String name) {
    return nodes.getOrDefault(name, -1);
  }

  /** Returns the links' numbers, with −1 for a name that is unknown. */
  int[] path(List<String> names) {
    int[] path = new int[names.size()];
    Arrays.setAll(path, hop -> links.getOrDefault(names.get(hop), -1));
    return path;
  }

  public static double sum(double[] values, int[] path) {
    double sum = 0;
    for (int link : path) {
      sum += values[link];
    }
    return sum;
  }

  double bottleneck(int[] path) {
    double least = Double.POSITIVE_INFINITY;
    for (int link : path) {
      least = link < 0 ? 0 : Math.min(least, ceiling[link]);
    }
    return least;
  }

  /** Returns the most that can leave a node on routes that each have a limited link. */
  double outflow(int source) {
    return Math.min(finiteTotal, sum(ceiling, leaving[source]));
  }

  /** Returns whether a path leads from one node to another, and if asked, visits none twice. */
  public boolean isWalk(int[] path, int source, int target, boolean loopless) {
    Set<Integer> seen = new HashSet<>(List.of(source));
    int at = source;
    for (int link : path) {
      if (from[link] != at || (loopless && !seen.add(to[link]))) {
        return false;
      }
      at = to[link];
    }
    return at == target;
  }

  /** Returns each node's distance to a target over live links, by Dijkstra's method. */
  public double[] distancesTo(int target, double[] cost) {
    double[] distance = new double[nodes.size()];
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    distance[target] = 0;
    PriorityQueue<Reached> queue = new PriorityQueue<>(List.of(new Reached(target, 0, 0)));
    while (!queue.isEmpty()) {
      Reached next = queue.remove();
      for (int link :
          next.distance() > distance[next.node()] ? new int[0] : entering[next.node()]) {
        double through = next.distance() + cost[link];
        if (through < distance[from[link]]) {
          distance[from[link]] = through;
          queue.add(new Reached(from[link], through, through));
        }
      }
    }
    return distance;
  }

  /**
   * Returns the length of a loopless path that is shorter than {@code cutoff} and not listed, or
   * infinity. Such a path follows a listed one for a while, and then takes a link that none of
   * those with the same beginning takes; so one search from each such beginning finds it.
   *
   * @param remaining each node's distance to the target, by length
   */
  public double unlistedBelow(
      double cutoff, List<int[]> listed, int source, int target, double[] remaining) {
    return new Detours(cutoff, target, remaining).shortest(listed, source);
  }

  private int[][] liveLinksBy(int[] end) {
    IntArrayList[] lists = new IntArrayList[nodes.size()];
    Arrays.setAll(lists, node -> new IntArrayList());
    IntStream.range(0, end.length)
        .filter(link -> ceiling[link] > 0)
        .forEach(link -> lists[end[link]].add(link));
    return Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  private record Reached(int node, double distance, double estimate)
      implements Comparable<Reached> {
    @Override
    public int compareTo(Reached other) {
      return Double.compare(estimate, other.estimate);
    }
  }

  /** A* searches from the beginnings of listed paths. */
  private final class Detours {
    private final double cutoff;
    private final int target;
    private final double[] remaining;

    Detours(double cutoff, int target, double[] remaining) {
      this.cutoff = cutoff;
      this.target = target;
      this.remaining = remaining;
    }

    double shortest(List<int[]> listed, int source) {
      double best =
          listed.isEmpty() ? search(source, 0, new BitSet(), Set.of()) : Double.POSITIVE_INFINITY;
      for (int[] path : listed) {
        List<int[]> alike = new ArrayList<>(listed);
        BitSet behind = new BitSet();
        double walked = 0;
        for (int hop = 0; hop < path.length; hop++) {
          int at = hop;
          // The first of the paths with this beginning searches for them all.
          if (Arrays.equals(alike.get(0), path)) {
            Set<Integer> taken = new HashSet<>();
            alike.forEach(other -> taken.add(other[at]));
            best = Math.min(best, search(from[path[at]], walked, (BitSet) behind.clone(), taken));
          }
          alike.removeIf(other -> other[at] != path[at]);
          behind.set(from[path[at]]);
          walked += length[path[at]];
        }
      }
      return best;
    }

    private double search(int start, double walked, BitSet closed, Set<Integer> taken) {
      PriorityQueue<Reached> queue = new PriorityQueue<>();
      for (Reached next = new Reached(start, walked, 0); next != null; next = queue.poll()) {
        if (next.node() == target) {
          return next.distance();
        }
        if (!closed.get(next.node())) {
          closed.set(next.node());
          for (int link : leaving[next.node()]) {
            double through = next.distance() + length[link];
            double estimate = through + remaining[to[link]];
            if (estimate < cutoff && !closed.get(to[link]) && !taken.contains(link)) {
              queue.add(new Reached(to[link], through, estimate));
            }
          }
        }
      }
      return Double.POSITIVE_INFINITY;
    }
  }
}
