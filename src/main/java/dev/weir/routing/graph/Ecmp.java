package dev.weir.routing.graph;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * How an IGP forwards: each node splits the traffic for a target evenly over its links on shortest
 * routes (equal-cost multipath). An instance serves one thread.
 */
public final class Ecmp {
  /** Routes whose lengths differ by less than this share are equally short. */
  private static final double TIE = 1e-9;

  /** Next hops are kept for about so many pairs of nodes, which take 100 MB. */
  private static final int KEPT_PAIRS = 4_000_000;

  private final Topology topology;
  private final ShortestPathTree tree;
  private final @Nullable NextHops[] kept;

  /** What has come to each node during one spread; all 0 between them. */
  private final double[] arrived;

  /**
   * The links on shortest routes to a target, each after all that lead to it, and the share of its
   * node's traffic that each takes.
   *
   * @param first where each node's links begin, which follow each other
   */
  private record NextHops(
      int target, double[] distance, int[] first, int[] links, double[] shares) {}

  /** Makes the forwarding of a network, by the lengths of the links that are up. */
  public Ecmp(Topology topology) {
    this(topology, Math.min(topology.nodes(), KEPT_PAIRS / Math.max(1, topology.nodes())));
  }

  private Ecmp(Topology topology, int keptTargets) {
    this.topology = topology;
    this.arrived = new double[topology.nodes()];
    this.tree = new ShortestPathTree(topology.reversed());
    this.kept = new NextHops[Math.max(1, keptTargets)];
  }

  /** Returns the same in little memory, for a caller that takes one target after another. */
  public static Ecmp byTarget(Topology topology) {
    return new Ecmp(topology, 1);
  }

  /** Returns the network. */
  public Topology topology() {
    return topology;
  }

  /** Returns the length of the shortest routes, which is infinite if there are none. */
  public double distance(int from, int to) {
    return towards(to).distance[from];
  }

  /** Returns how a unit of traffic between two nodes spreads, or null if it cannot arrive. */
  public @Nullable Spread spread(int from, int to) {
    NextHops hops = towards(to);
    if (Double.isInfinite(hops.distance[from])) {
      return null;
    }
    IntArrayList links = new IntArrayList();
    DoubleArrayList fractions = new DoubleArrayList();
    // Only the nodes that traffic reaches are visited, by where their links begin.
    BitSet reached = new BitSet(hops.links.length + 1);
    reached.set(hops.first[from]);
    arrived[from] = 1;
    for (int i = hops.first[from]; i < hops.links.length; i = reached.nextSetBit(i)) {
      int node = topology.from[hops.links[i]];
      for (; i < hops.links.length && topology.from[hops.links[i]] == node; i++) {
        int next = topology.to[hops.links[i]];
        arrived[next] += arrived[node] * hops.shares[i];
        reached.set(hops.first[next]);
        links.add(hops.links[i]);
        fractions.add(arrived[node] * hops.shares[i]);
      }
      arrived[node] = 0;
    }
    arrived[to] = 0;
    return new Spread(links.toIntArray(), fractions.toDoubleArray());
  }

  /**
   * Sends the traffic that waits at each node to a target, and adds it to the links' loads. Each
   * entry of {@code waiting} then holds all that passed its node.
   */
  public void forward(int target, double[] waiting, double[] loads) {
    NextHops hops = towards(target);
    for (int i = 0; i < hops.links.length; i++) {
      int link = hops.links[i];
      double part = waiting[topology.from[link]] * hops.shares[i];
      loads[link] += part;
      waiting[topology.to[link]] += part;
    }
  }

  /** Sets, for each node, what a unit pays on its way to a target; infinity if it cannot arrive. */
  public void meanCosts(int target, double[] linkCosts, double[] perNode) {
    NextHops hops = clear(target, perNode);
    for (int i = hops.links.length - 1; i >= 0; i--) {
      int link = hops.links[i];
      perNode[topology.from[link]] +=
          hops.shares[i] * (linkCosts[link] + perNode[topology.to[link]]);
    }
  }

  /** Does the same for the dearest route that any part of the unit takes. */
  public void worstCosts(int target, double[] linkCosts, double[] perNode) {
    NextHops hops = clear(target, perNode);
    for (int i = hops.links.length - 1; i >= 0; i--) {
      int link = hops.links[i];
      int node = topology.from[link];
      perNode[node] = Math.max(perNode[node], linkCosts[link] + perNode[topology.to[link]]);
    }
  }

  private NextHops clear(int target, double[] perNode) {
    NextHops hops = towards(target);
    for (int node = 0; node < perNode.length; node++) {
      perNode[node] = hops.distance[node] < Double.POSITIVE_INFINITY ? 0 : hops.distance[node];
    }
    return hops;
  }

  private NextHops towards(int target) {
    NextHops hops = kept[target % kept.length];
    if (hops == null || hops.target != target) {
      hops = find(target);
      kept[target % kept.length] = hops;
    }
    return hops;
  }

  private NextHops find(int target) {
    tree.grow(target, topology.length);
    double[] distance = new double[topology.nodes()];
    Arrays.setAll(distance, tree::distance);
    // Traffic never turns back to a node that it may have passed, even over links of length 0.
    int[] begins = new int[topology.nodes()];
    boolean[] passed = new boolean[topology.nodes()];
    IntArrayList links = new IntArrayList(tree.reached());
    DoubleArrayList shares = new DoubleArrayList(tree.reached());
    for (int rank = tree.reached() - 1; rank > 0; rank--) {
      int node = tree.nearest(rank);
      int first = links.size();
      begins[node] = first;
      passed[node] = true;
      for (int i = topology.firstLeaving[node]; i < topology.firstLeaving[node + 1]; i++) {
        int link = topology.leaving[i];
        int next = topology.to[link];
        if (!passed[next] && topology.length[link] + distance[next] <= distance[node] * (1 + TIE)) {
          links.add(link);
        }
      }
      while (shares.size() < links.size()) {
        shares.add(1.0 / (links.size() - first));
      }
    }
    begins[target] = links.size();
    return new NextHops(target, distance, begins, links.toIntArray(), shares.toDoubleArray());
  }
}
