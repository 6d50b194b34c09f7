package dev.weir.verify.graph;

import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * Follows lists of segments: to a node by ECMP, or across a link. An instance serves one thread.
 */
public final class SegmentWalks {
  private static final String LINK = "link:";

  /** The searches of so many targets are kept. */
  private static final int KEPT = 500;

  private final Graph graph;
  private final Map<Integer, Ecmp> toTarget = new HashMap<>();

  /**
   * Where a unit of traffic goes.
   *
   * @param fractions how much of it crosses each link, by the link's number
   * @param latency that of the slowest route that any of it takes
   * @param end the node at which it arrives
   */
  public record Walk(Map<Integer, Double> fractions, double latency, int end) {}

  /** What has come to a node, and the latency of the slowest of it. */
  private record Arrival(double amount, double latency) {
    Arrival and(Arrival other) {
      return new Arrival(amount + other.amount, Math.max(latency, other.latency));
    }
  }

  public SegmentWalks(Graph graph) {
    this.graph = graph;
  }

  /** Returns the walk of a list from a node, or null if one of its segments cannot be followed. */
  public @Nullable Walk follow(int source, List<String> segments) {
    Walk walk = source < 0 ? null : new Walk(new TreeMap<>(), 0, source);
    for (int i = 0; i < segments.size() && walk != null; i++) {
      String segment = segments.get(i);
      walk =
          segment.startsWith(LINK)
              ? across(walk, graph.link(segment.substring(LINK.length())))
              : towards(walk, graph.node(segment));
    }
    return walk;
  }

  private @Nullable Walk across(Walk before, int link) {
    if (link < 0 || !graph.isUp(link) || graph.from(link) != before.end) {
      return null;
    }
    before.fractions.merge(link, 1.0, Double::sum);
    return new Walk(before.fractions, before.latency + graph.latencies()[link], graph.to(link));
  }

  private @Nullable Walk towards(Walk before, int target) {
    if (target < 0) {
      return null;
    }
    if (toTarget.size() == KEPT && !toTarget.containsKey(target)) {
      toTarget.clear();
    }
    Ecmp ecmp = toTarget.computeIfAbsent(target, node -> new Ecmp(graph, node));
    TreeMap<Integer, Arrival> waiting =
        new TreeMap<>(
            Comparator.<Integer>comparingDouble(ecmp::distance).thenComparingInt(node -> node));
    waiting.put(before.end, new Arrival(1, before.latency));
    while (waiting.lastKey() != target) {
      Map.Entry<Integer, Arrival> farthest = waiting.pollLastEntry();
      int[] hops = ecmp.nextHops(farthest.getKey());
      if (hops.length == 0 || Double.isInfinite(ecmp.distance(farthest.getKey()))) {
        return null;
      }
      Arrival here = farthest.getValue();
      for (int link : hops) {
        before.fractions.merge(link, here.amount / hops.length, Double::sum);
        waiting.merge(
            graph.to(link),
            new Arrival(here.amount / hops.length, here.latency + graph.latencies()[link]),
            Arrival::and);
      }
    }
    return new Walk(before.fractions, waiting.lastEntry().getValue().latency, target);
  }
}
