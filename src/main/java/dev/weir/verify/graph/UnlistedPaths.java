package dev.weir.verify.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.Set;

/** Looks for what a list of a demand's k shortest loopless paths has left out. */
public final class UnlistedPaths {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Graph graph;
  private final Ecmp toTarget;

  /** The end of a path from the source. */
  private record Step(int node, double length, double estimate) {}

  public UnlistedPaths(Graph graph, Ecmp toTarget) {
    this.graph = graph;
    this.toTarget = toTarget;
  }

  /**
   * Returns the length of the shortest path below a cutoff that is not known, or infinity. It
   * follows a known one for a while, and then takes a link that none of those with the same
   * beginning takes; so one search from each such beginning finds it.
   */
  public double shortest(int source, List<int[]> known, double cutoff) {
    Step start = new Step(source, 0, 0);
    List<Step> found = new ArrayList<>();
    if (known.isEmpty()) {
      search(start, new BitSet(), Set.of(), cutoff).ifPresent(found::add);
    }
    for (int[] path : known) {
      List<int[]> alike = new ArrayList<>(known);
      BitSet behind = new BitSet();
      Step walked = start;
      for (int hop = 0; hop < path.length; hop++) {
        int at = hop;
        // The first of the paths with this beginning searches for them all.
        if (Arrays.equals(alike.get(0), path)) {
          Set<Integer> taken = new HashSet<>();
          alike.forEach(other -> taken.add(other[at]));
          search(walked, (BitSet) behind.clone(), taken, cutoff).ifPresent(found::add);
        }
        alike.removeIf(other -> other[at] != path[at]);
        behind.set(walked.node());
        walked = extend(walked, path[at]);
      }
    }
    return found.stream().mapToDouble(Step::length).min().orElse(INFINITY);
  }

  private Optional<Step> search(Step start, BitSet closed, Set<Integer> taken, double cutoff) {
    PriorityQueue<Step> queue = new PriorityQueue<>(Comparator.comparingDouble(Step::estimate));
    for (Step at = start; at != null; at = queue.poll()) {
      if (at.node() == toTarget.target()) {
        return Optional.of(at);
      }
      if (!closed.get(at.node())) {
        closed.set(at.node());
        for (int link : graph.leaving(at.node())) {
          Step next = extend(at, link);
          if (next.estimate() < cutoff && !closed.get(next.node()) && !taken.contains(link)) {
            queue.add(next);
          }
        }
      }
    }
    return Optional.empty();
  }

  private Step extend(Step before, int link) {
    double length = before.length() + graph.lengths()[link];
    int node = graph.to(link);
    return new Step(node, length, length + toTarget.distance(node));
  }
}
