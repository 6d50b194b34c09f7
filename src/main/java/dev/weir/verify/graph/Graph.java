package dev.weir.verify.graph;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.verify.claims.Faults;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The links and nodes of a network by number, and the routes that a demand may take over them. */
public final class Graph implements Serializable {
  private static final long serialVersionUID = 1;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final List<Link> links;
  private final double maxStretch;
  private final HashMap<String, Integer> linkNumbers = new HashMap<>();
  private final HashMap<String, Integer> nodeNumbers = new HashMap<>();
  private final int[] from;
  private final int[] to;
  private final double[] lengths;
  private final double[] latencies;
  private final double[] ceilings;
  private final int[][] leaving;
  private final int[][] entering;

  /** The least latencies to the target that was last asked for. */
  private transient volatile @Nullable Quickest quickest;

  private record Quickest(int target, double[] latencies) {}

  private record Reached(int node, double distance) {}

  private Graph(List<Link> links, Routing routing) {
    this.links = links;
    maxStretch = routing.maxStretch();
    links.forEach(link -> linkNumbers.put(link.name(), linkNumbers.size()));
    from = links.stream().mapToInt(link -> number(link.from())).toArray();
    to = links.stream().mapToInt(link -> number(link.to())).toArray();
    lengths = links.stream().mapToDouble(Link::weight).toArray();
    latencies = links.stream().mapToDouble(Link::latencyOrWeight).toArray();
    ceilings =
        links.stream()
            .mapToDouble(
                link -> routing.hasPower() ? carried(link, link.maxPower()) : link.capacity())
            .map(most -> most * (1 - routing.headroom()))
            .toArray();
    leaving = liveLinksBy(from);
    entering = liveLinksBy(to);
  }

  /** Numbers the links. Those that are named as down get a capacity of 0. */
  public static Graph of(List<Link> links, Routing routing, List<String> down) {
    Set<String> out = new HashSet<>(down);
    return new Graph(
        links.stream()
            .map(link -> out.contains(link.name()) ? link.withCapacity(0) : link)
            .toList(),
        routing);
  }

  /** Returns what a link carries at some power. */
  public static double carried(Link link, double power) {
    if (link.maxPower() == 0) {
      return 0;
    }
    return link.capacity() == INFINITY ? INFINITY : link.capacity() * Math.log1p(power);
  }

  /** Returns the sum of the links' values along a path. */
  public static double sum(double[] values, int[] path) {
    double sum = 0;
    for (int link : path) {
      sum += values[link];
    }
    return sum;
  }

  public List<Link> links() {
    return links;
  }

  public int nodes() {
    return nodeNumbers.size();
  }

  /** Returns a link's number, or −1 if there is none of that name. */
  public int link(String name) {
    return linkNumbers.getOrDefault(name, -1);
  }

  /** Returns a node's number, or −1 if no link names it. */
  public int node(String name) {
    return name.isEmpty() ? -1 : nodeNumbers.getOrDefault(name, -1);
  }

  /** Returns the links' numbers, with −1 for a name that is unknown. */
  public int[] path(List<String> names) {
    int[] path = new int[names.size()];
    Arrays.setAll(path, hop -> link(names.get(hop)));
    return path;
  }

  public int from(int link) {
    return from[link];
  }

  public int to(int link) {
    return to[link];
  }

  /** Returns whether every link names both its ends. */
  public boolean hasEnds() {
    return !nodeNumbers.containsKey("");
  }

  /** Returns the most that a link may ever carry, less the headroom. */
  public double ceiling(int link) {
    return ceilings[link];
  }

  public boolean isUp(int link) {
    return ceilings[link] > 0;
  }

  /** Returns a value for each link. */
  public double[] each(IntToDoubleFunction value) {
    return IntStream.range(0, links.size()).mapToDouble(value).toArray();
  }

  public double length(int[] path) {
    return sum(lengths, path);
  }

  public double latency(int[] path) {
    return sum(latencies, path);
  }

  /** Returns the least ceiling along a path, or 0 if it names an unknown link. */
  public double bottleneck(int[] path) {
    double least = INFINITY;
    for (int link : path) {
      least = link < 0 ? 0 : Math.min(least, ceilings[link]);
    }
    return least;
  }

  /** Returns the most that can leave a node. */
  public double outflow(int node) {
    return sum(ceilings, leaving[node]);
  }

  /** Returns whether a path leads from one node to another, and if asked, visits none twice. */
  public boolean isWalk(int[] path, int source, int target, boolean loopless) {
    BitSet seen = new BitSet();
    int at = source;
    for (int link : path) {
      if (link < 0 || from[link] != at) {
        return false;
      }
      seen.set(at);
      at = to[link];
      if (loopless && seen.get(at)) {
        return false;
      }
    }
    return at == target;
  }

  /** Returns why a demand may not take a path, in words that follow the path's name. */
  public Optional<String> breach(Demand demand, int[] path) {
    return isWalk(path, node(demand.from()), node(demand.to()), false)
        ? breach(demand, path, latencyLimit(demand, List.of()))
        : Optional.of("is not a route between the ends of '" + demand.name() + "'");
  }

  /** Returns which of a demand's limits a path of known links breaks. */
  public Optional<String> breach(Demand demand, int[] path, double latencyLimit) {
    for (int link : path) {
      if (isAvoided(link, demand.avoid())) {
        String words = "uses the link '%s', which '%s' avoids";
        return Optional.of(Faults.words(words, links.get(link).name(), demand.name()));
      }
    }
    String words = "has a latency of %s, and '%s' allows %s";
    return latencyLimit < INFINITY && !isWithin(latency(path), latencyLimit)
        ? Optional.of(Faults.words(words, latency(path), demand.name(), latencyLimit))
        : Optional.empty();
  }

  /**
   * Returns the most latency that a demand's routes may have.
   *
   * @param given its given paths; where ends are missing, a stretch counts from their quickest
   */
  public double latencyLimit(Demand demand, List<int[]> given) {
    if (maxStretch == INFINITY) {
      return demand.maxLatency();
    }
    int source = node(demand.from());
    int target = node(demand.to());
    double least =
        hasEnds() && source >= 0 && target >= 0
            ? quickestTo(target)[source]
            : given.stream()
                .filter(path -> bottleneck(path) > 0)
                .mapToDouble(this::latency)
                .min()
                .orElse(INFINITY);
    return Math.min(demand.maxLatency(), maxStretch * least);
  }

  /** Returns whether any route could be closed to a demand. */
  public boolean limits(Demand demand) {
    return demand.hasLimits() || maxStretch < INFINITY;
  }

  /** Returns each node's distance to a target over the links that are up, by Dijkstra's method. */
  public double[] distancesTo(int target, double[] cost) {
    double[] distance = new double[nodes()];
    Arrays.fill(distance, INFINITY);
    distance[target] = 0;
    PriorityQueue<Reached> queue =
        new PriorityQueue<>(Comparator.comparingDouble(Reached::distance));
    for (Reached next = new Reached(target, 0); next != null; next = queue.poll()) {
      if (next.distance() > distance[next.node()]) {
        continue;
      }
      for (int link : entering[next.node()]) {
        double through = next.distance() + cost[link];
        if (through < distance[from[link]]) {
          distance[from[link]] = through;
          queue.add(new Reached(from[link], through));
        }
      }
    }
    return distance;
  }

  /** Returns the links that are up and leave a node. */
  int[] leaving(int node) {
    return leaving[node];
  }

  double[] lengths() {
    return lengths;
  }

  double[] latencies() {
    return latencies;
  }

  public boolean isAvoided(int link, Set<String> tags) {
    return !tags.isEmpty() && !Collections.disjoint(links.get(link).tags(), tags);
  }

  public static boolean isWithin(double latency, double limit) {
    return latency <= limit * (1 + Faults.ROUNDING);
  }

  private double[] quickestTo(int target) {
    Quickest last = quickest;
    if (last == null || last.target() != target) {
      last = new Quickest(target, distancesTo(target, latencies));
      quickest = last;
    }
    return last.latencies();
  }

  private int number(String node) {
    return nodeNumbers.computeIfAbsent(node, name -> nodeNumbers.size());
  }

  private int[][] liveLinksBy(int[] end) {
    IntArrayList[] lists = new IntArrayList[nodes()];
    Arrays.setAll(lists, node -> new IntArrayList());
    IntStream.range(0, end.length).filter(this::isUp).forEach(link -> lists[end[link]].add(link));
    return Arrays.stream(lists).map(IntArrayList::toIntArray).toArray(int[][]::new);
  }
}
