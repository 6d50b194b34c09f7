package dev.weir.routing.graph;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;

/** The links and nodes by number, as every shard needs them. */
public final class Topology implements Serializable {
  /** The number of an end that the input leaves out. */
  public static final int NO_NODE = -1;

  private static final long serialVersionUID = 1;

  /** The links, with the capacity that routing may use. */
  private final Link[] links;

  /** The real capacities: with the headroom, and 0 for a link that is down. */
  final double[] capacity;

  final int[] from;
  final int[] to;
  final double[] length;
  final double[] latency;

  /** The most that each link can carry, at full power where power is controlled. */
  final double[] limit;

  /** The links that are up, grouped by the node that they leave. */
  final int[] leaving;

  final int[] firstLeaving;

  private final ArrayList<String> nodeNames;
  private final HashMap<String, Integer> nodeNumbers;
  private final HashMap<String, Integer> linkNumbers;

  /**
   * Numbers a network's links and nodes.
   *
   * @param needsEnds whether paths have to be found, so that every link must name its ends
   */
  public Topology(
      NetworkInput input, double headroom, ToDoubleFunction<Link> limits, boolean needsEnds) {
    List<Located<Link>> rows = input.links();
    nodeNames = new ArrayList<>();
    nodeNumbers = new HashMap<>();
    linkNumbers = new HashMap<>();
    links = new Link[rows.size()];
    capacity = new double[rows.size()];
    from = new int[rows.size()];
    to = new int[rows.size()];
    length = new double[rows.size()];
    latency = new double[rows.size()];
    limit = new double[rows.size()];
    input.nodes().forEach(node -> addNode(node.name()));
    for (int l = 0; l < rows.size(); l++) {
      Link link = rows.get(l).value();
      Integer earlier = linkNumbers.put(link.name(), l);
      if (earlier != null) {
        throw input
            .linkPlaces()
            .repeated("link", link.name(), rows.get(earlier).place(), rows.get(l).place());
      }
      if (needsEnds && (link.from().isEmpty() || link.to().isEmpty())) {
        throw input
            .linkPlaces()
            .error(
                rows.get(l).place(),
                "the link '"
                    + link.name()
                    + "' lacks its from or to; give both, or give the paths");
      }
      links[l] = link.withCapacity(link.capacity() * (1 - headroom));
      latency[l] = link.latencyOrWeight();
      capacity[l] = link.capacity();
      from[l] = addNode(link.from());
      to[l] = addNode(link.to());
      length[l] = link.weight();
      limit[l] = limits.applyAsDouble(links[l]);
    }
    firstLeaving = new int[nodes() + 1];
    leaving = groupByStart();
  }

  private Topology(Topology whole, int[] down, boolean reversed) {
    links = whole.links;
    from = reversed ? whole.to : whole.from;
    to = reversed ? whole.from : whole.to;
    length = whole.length;
    latency = whole.latency;
    nodeNames = whole.nodeNames;
    nodeNumbers = whole.nodeNumbers;
    linkNumbers = whole.linkNumbers;
    capacity = whole.capacity.clone();
    limit = whole.limit.clone();
    for (int link : down) {
      capacity[link] = 0;
      limit[link] = 0;
    }
    firstLeaving = new int[nodes() + 1];
    leaving = groupByStart();
  }

  public double[] limit() {
    return limit;
  }

  public int[] from() {
    return from;
  }

  public int[] to() {
    return to;
  }

  public double[] length() {
    return length;
  }

  public double[] latency() {
    return latency;
  }

  /** Returns the sum of a path's latencies. */
  public double latency(int[] path) {
    double sum = 0;
    for (int link : path) {
      sum += latency[link];
    }
    return sum;
  }

  /** Returns whether every link names both of its ends. */
  public boolean hasEnds() {
    return IntStream.range(0, links()).allMatch(l -> from[l] != NO_NODE && to[l] != NO_NODE);
  }

  public double[] capacity() {
    return capacity;
  }

  public int[] firstLeaving() {
    return firstLeaving;
  }

  public int[] leaving() {
    return leaving;
  }

  /** Returns the same network with some links down. */
  public Topology without(int[] down) {
    return down.length == 0 ? this : new Topology(this, down, false);
  }

  /** Returns the same network with every link turned around. */
  public Topology reversed() {
    return new Topology(this, new int[0], true);
  }

  public int[] numbers(List<String> linkNames) {
    return linkNames.stream().mapToInt(this::link).toArray();
  }

  private int addNode(String name) {
    if (name.isEmpty()) {
      return NO_NODE;
    }
    if (nodeNumbers.putIfAbsent(name, nodeNames.size()) == null) {
      nodeNames.add(name);
    }
    return node(name);
  }

  private int[] groupByStart() {
    IntArrayList usable = new IntArrayList();
    for (int l = 0; l < links(); l++) {
      if (limit[l] > 0 && from[l] != NO_NODE && to[l] != NO_NODE) {
        usable.add(l);
        firstLeaving[from[l] + 1]++;
      }
    }
    for (int node = 0; node < nodes(); node++) {
      firstLeaving[node + 1] += firstLeaving[node];
    }
    int[] next = firstLeaving.clone();
    int[] grouped = new int[usable.size()];
    for (int i = 0; i < grouped.length; i++) {
      grouped[next[from[usable.getInt(i)]]++] = usable.getInt(i);
    }
    return grouped;
  }

  public int links() {
    return links.length;
  }

  public int nodes() {
    return nodeNames.size();
  }

  /** Returns a node's number, or {@link #NO_NODE}. */
  public int node(String name) {
    return nodeNumbers.getOrDefault(name, NO_NODE);
  }

  /** Returns a node's name, which is empty for {@link #NO_NODE}. */
  public String nodeName(int node) {
    return node == NO_NODE ? "" : nodeNames.get(node);
  }

  /** Returns a link's number, or −1. */
  public int link(String name) {
    Integer number = linkNumbers.get(name);
    return number == null ? -1 : number;
  }

  public Link link(int number) {
    return links[number];
  }

  /** Returns whether a link is up and has a limit, so that it can have a price. */
  public boolean isPriced(int link) {
    return limit[link] > 0 && Double.isFinite(limit[link]);
  }

  public boolean isUp(int[] path) {
    for (int link : path) {
      if (limit[link] == 0) {
        return false;
      }
    }
    return true;
  }

  /** Returns whether some numbers are those of links that lead from one node to another. */
  public boolean isWalk(int[] path, int source, int target) {
    int at = source;
    for (int link : path) {
      if (link < 0 || from[link] != at) {
        return false;
      }
      at = to[link];
    }
    return at == target;
  }

  /** Returns a value for each link. */
  public double[] each(IntToDoubleFunction value) {
    double[] values = new double[links()];
    Arrays.setAll(values, value);
    return values;
  }

  public double sum(IntToDoubleFunction value) {
    double sum = 0;
    for (int l = 0; l < links(); l++) {
      sum += value.applyAsDouble(l);
    }
    return sum;
  }

  /** Returns Σ length · load, which is also Σ rate · length over the paths. */
  public double length(double[] loads) {
    return sum(l -> length[l] * loads[l]);
  }

  /** Returns the links' mean length, weighted by their loads; NaN if there are none. */
  public double meanLength(double[] loads) {
    return length(loads) / sum(l -> loads[l]);
  }

  /** Returns a load over a link's real capacity. */
  public double utilization(int link, double load) {
    return load == 0 ? 0 : load / capacity[link];
  }

  /** Returns whether a link that is up has length 0, so that shortest routes may run in circles. */
  public boolean hasFreeLink() {
    return IntStream.range(0, links()).anyMatch(l -> limit[l] > 0 && length[l] == 0);
  }

  /** Returns the largest load / limit. */
  public double peak(double[] loads) {
    double peak = 0;
    for (int l = 0; l < links(); l++) {
      peak = Math.max(peak, loads[l] == 0 ? 0 : loads[l] / limit[l]);
    }
    return peak;
  }

  /** Returns whether two nodes are both known, and are not the same. */
  public static boolean differ(int node, int other) {
    return node != other && node != NO_NODE && other != NO_NODE;
  }

  /**
   * Returns the number of a demand's end, or refuses one that the network lacks.
   *
   * @param needed whether routes have to be found, so that the end must be named
   */
  public int end(Located<Demand> row, String name, Places places, boolean needed) {
    if (name.isEmpty() && needed) {
      throw places.error(
          row.place(),
          "the demand '"
              + row.value().name()
              + "' lacks its from or to; give both, or give the paths");
    }
    int node = node(name);
    if (node == NO_NODE && !name.isEmpty() && nodes() > 0) {
      throw places.error(
          row.place(),
          "the node '"
              + name
              + "' is not in the network; correct the name, or add a link to it (of capacity 0 if it is cut off)");
    }
    return node;
  }

  /** Returns the largest share of its limit that a link with a price has free. */
  public double slack(double[] loads, double[] prices) {
    return Arrays.stream(each(l -> prices[l] > 0 ? 1 - loads[l] / limit[l] : 0)).max().orElse(0);
  }
}
