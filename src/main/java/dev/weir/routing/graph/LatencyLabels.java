package dev.weir.routing.graph;

import dev.weir.model.InputException;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import it.unimi.dsi.fastutil.ints.IntHeapPriorityQueue;
import java.util.Arrays;

/**
 * The cheapest routes from one node within limits on latency, by Martins' label setting. A label is
 * a route, with its cost and its latency. They are settled in the order of their costs, so one
 * counts only if it is quicker than all that have reached its node. The search goes only as far as
 * the questions need.
 */
final class LatencyLabels {
  /**
   * The problem is NP-hard, and a contrived network has labels without end. Real ones have a few
   * for each node; this many take about 400 MB.
   */
  private static final int MOST_LABELS = 1 << 23;

  private static final int NONE = -1;

  private final Topology topology;

  /** Each node's latest label, which is its quickest, and that label's latency. */
  private final int[] latest;

  private final double[] quickest;

  private double[] linkCosts = new double[0];
  private int count;
  private double[] cost = new double[64];
  private double[] latency = new double[64];

  /** A label's last link, and the label that the link extends. */
  private int[] via = new int[64];

  private int[] parent = new int[64];

  /** The label that was settled at the same node before it. */
  private int[] cheaper = new int[64];

  private final IntHeapPriorityQueue open = new IntHeapPriorityQueue(this::compare);

  LatencyLabels(Topology topology) {
    this.topology = topology;
    this.latest = new int[topology.nodes()];
    this.quickest = new double[topology.nodes()];
  }

  /** Begins a search, in which a link of infinite cost is not taken. */
  void start(int source, double[] costs) {
    linkCosts = costs;
    Arrays.fill(latest, NONE);
    Arrays.fill(quickest, Double.POSITIVE_INFINITY);
    open.clear();
    count = 0;
    settle(add(0, 0, NONE, NONE), source);
  }

  /** Returns the least cost to a node within a latency, or infinity. */
  double cost(int node, double mostLatency) {
    int label = find(node, mostLatency);
    return label == NONE ? Double.POSITIVE_INFINITY : cost[label];
  }

  /** Returns the links of that route. */
  int[] path(int node, double mostLatency) {
    IntArrayList links = new IntArrayList();
    for (int label = find(node, mostLatency); via[label] != NONE; label = parent[label]) {
      links.add(via[label]);
    }
    return IntArrays.reverse(links.toIntArray());
  }

  private int find(int node, double mostLatency) {
    while ((latest[node] == NONE || quickest[node] > mostLatency) && !open.isEmpty()) {
      int label = open.dequeueInt();
      if (latency[label] < quickest[topology.to[via[label]]]) {
        settle(label, topology.to[via[label]]);
      }
    }
    int found = NONE;
    for (int at = latest[node]; at != NONE && latency[at] <= mostLatency; at = cheaper[at]) {
      found = at;
    }
    return found;
  }

  private void settle(int label, int node) {
    cheaper[label] = latest[node];
    latest[node] = label;
    quickest[node] = latency[label];
    for (int i = topology.firstLeaving[node]; i < topology.firstLeaving[node + 1]; i++) {
      int link = topology.leaving[i];
      double later = latency[label] + topology.latency[link];
      if (later < quickest[topology.to[link]] && linkCosts[link] < Double.POSITIVE_INFINITY) {
        open.enqueue(add(cost[label] + linkCosts[link], later, link, label));
      }
    }
  }

  private int add(double paid, double taken, int link, int from) {
    if (count == cost.length) {
      grow();
    }
    cost[count] = paid;
    latency[count] = taken;
    via[count] = link;
    parent[count] = from;
    return count++;
  }

  private void grow() {
    if (count >= MOST_LABELS) {
      throw new InputException(
          "one node has over "
              + MOST_LABELS
              + " routes that trade cost against latency, too many to search; round the latencies to fewer digits, or give -k");
    }
    cost = Arrays.copyOf(cost, 2 * count);
    latency = Arrays.copyOf(latency, 2 * count);
    via = Arrays.copyOf(via, 2 * count);
    parent = Arrays.copyOf(parent, 2 * count);
    cheaper = Arrays.copyOf(cheaper, 2 * count);
  }

  private int compare(int one, int other) {
    return cost[one] != cost[other]
        ? Double.compare(cost[one], cost[other])
        : Double.compare(latency[one], latency[other]);
  }
}
