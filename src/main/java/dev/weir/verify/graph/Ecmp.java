package dev.weir.verify.graph;

import dev.weir.model.Link;
import dev.weir.verify.claims.Faults;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** Traffic to one target on shortest paths, with each node splitting evenly over its next hops. */
public final class Ecmp {
  private final Graph graph;
  private final int target;
  private final double[] distance;
  private final double[] waiting;
  private final int[] farthestFirst;

  public Ecmp(Graph graph, int target) {
    this.graph = graph;
    this.target = target;
    this.distance = graph.distancesTo(target, graph.lengths());
    this.waiting = new double[distance.length];
    this.farthestFirst =
        IntStream.range(0, distance.length)
            .filter(node -> node != target && Double.isFinite(distance[node]))
            .boxed()
            .sorted(Comparator.comparingDouble(node -> -distance[node]))
            .mapToInt(Integer::intValue)
            .toArray();
  }

  /** Returns the highest load over the real capacity, or NaN if a link has a length of 0. */
  public static double peak(Graph graph, double[] loads) {
    double peak = 0;
    for (int link = 0; link < loads.length; link++) {
      Link row = graph.links().get(link);
      if (graph.isUp(link)) {
        // With a length of 0, a next hop need not lead nearer.
        peak = Math.max(peak, row.weight() > 0 ? loads[link] / row.capacity() : Double.NaN);
      }
    }
    return peak;
  }

  public int target() {
    return target;
  }

  /** Returns the length of a node's shortest route, or infinity if it has none. */
  public double distance(int node) {
    return distance[node];
  }

  public void offer(int node, double volume) {
    waiting[node] += volume;
  }

  /** Adds to the loads what was offered since the last call. */
  public void spread(double[] loads) {
    for (int node : farthestFirst) {
      if (waiting[node] != 0) {
        int[] hops = nextHops(node);
        for (int link : hops) {
          loads[link] += waiting[node] / hops.length;
          waiting[graph.to(link)] += waiting[node] / hops.length;
        }
      }
    }
    Arrays.fill(waiting, 0);
  }

  /** Returns the links on a node's shortest routes. */
  int[] nextHops(int node) {
    return Arrays.stream(graph.leaving(node)).filter(this::isNextHop).toArray();
  }

  private boolean isNextHop(int link) {
    double here = distance[graph.from(link)];
    double there = distance[graph.to(link)];
    return there < here && graph.lengths()[link] + there <= here * (1 + Faults.ROUNDING);
  }
}
