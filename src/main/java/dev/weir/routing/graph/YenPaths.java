package dev.weir.routing.graph;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.PriorityQueue;

/**
 * The k shortest loopless paths from one node, by Yen's method run from the far end. Each detour is
 * an A* search backwards, guided by the source's one tree of distances, so it rarely leaves the
 * path that it finds.
 */
public final class YenPaths {
  private final Topology topology;
  private final ShortestPathTree tree;
  private final List<IntArrayList> entering = new ArrayList<>();
  private final double[] toEnd;
  private final int[] via;

  // Marks that hold while they equal the search's number, so that nothing needs clearing.
  private final long[] seen;
  private final long[] closed;
  private final long[] barred;
  private long search;
  private int source = Topology.NO_NODE;

  public YenPaths(Topology topology) {
    this.topology = topology;
    this.tree = new ShortestPathTree(topology);
    this.toEnd = new double[topology.nodes()];
    this.via = new int[topology.nodes()];
    this.seen = new long[topology.nodes()];
    this.closed = new long[topology.nodes()];
    this.barred = new long[topology.links()];
    for (int node = 0; node < topology.nodes(); node++) {
      entering.add(new IntArrayList());
    }
    for (int link : topology.leaving) {
      entering.get(topology.to[link]).add(link);
    }
  }

  /** Returns up to k paths, shortest first. Calls for one source should follow each other. */
  public List<int[]> between(int from, int to, int k) {
    if (topology.nodes() == 0) {
      return List.of();
    }
    if (from != source) {
      source = from;
      tree.grow(from, topology.length);
    }
    List<int[]> found = new ArrayList<>();
    PriorityQueue<Candidate> candidates = new PriorityQueue<>();
    if (Double.isFinite(tree.distance(to))) {
      candidates.add(new Candidate(tree.path(to), tree.distance(to), 0));
    }
    while (found.size() < k && !candidates.isEmpty()) {
      Candidate best = candidates.poll();
      found.add(best.links);
      // Lawler: detours that keep less of the path were made from its parent.
      for (int kept = best.kept; found.size() < k && kept < best.links.length; kept++) {
        addDetour(best.links, kept, found, candidates);
      }
    }
    return found;
  }

  /** Adds the shortest new path that ends in the last {@code kept} links of {@code path}. */
  private void addDetour(
      int[] path, int kept, List<int[]> found, PriorityQueue<Candidate> candidates) {
    search++;
    int cut = path.length - kept;
    double keptLength = 0;
    for (int hop = cut; hop < path.length; hop++) {
      closed[topology.to[path[hop]]] = search;
      keptLength += topology.length[path[hop]];
    }
    for (int[] other : found) {
      if (other.length > kept
          && Arrays.equals(other, other.length - kept, other.length, path, cut, path.length)) {
        barred[other[other.length - kept - 1]] = search;
      }
    }
    int junction = topology.to[path[cut - 1]];
    if (searchBack(junction)) {
      IntArrayList links = new IntArrayList();
      for (int at = source; at != junction; at = topology.to[via[at]]) {
        links.add(via[at]);
      }
      links.addElements(links.size(), path, cut, kept);
      candidates.add(new Candidate(links.toIntArray(), toEnd[source] + keptLength, kept));
    }
  }

  private boolean searchBack(int junction) {
    PriorityQueue<Visit> open = new PriorityQueue<>();
    toEnd[junction] = 0;
    open.add(new Visit(junction, 0, 0));
    while (!open.isEmpty()) {
      int node = open.poll().node;
      if (node == source) {
        return true;
      }
      if (closed[node] != search) {
        closed[node] = search;
        expand(node, open);
      }
    }
    return false;
  }

  private void expand(int node, PriorityQueue<Visit> open) {
    IntArrayList links = entering.get(node);
    for (int i = 0; i < links.size(); i++) {
      int link = links.getInt(i);
      int before = topology.from[link];
      double length = toEnd[node] + topology.length[link];
      boolean allowed =
          barred[link] != search
              && closed[before] != search
              && Double.isFinite(tree.distance(before));
      if (allowed && (seen[before] != search || length < toEnd[before])) {
        seen[before] = search;
        toEnd[before] = length;
        via[before] = link;
        open.add(new Visit(before, length + tree.distance(before), tree.distance(before)));
      }
    }
  }

  private record Visit(int node, double estimate, double remaining) implements Comparable<Visit> {
    @Override
    public int compareTo(Visit other) {
      return estimate != other.estimate
          ? Double.compare(estimate, other.estimate)
          : Double.compare(remaining, other.remaining);
    }
  }

  private record Candidate(int[] links, double length, int kept) implements Comparable<Candidate> {
    @Override
    public int compareTo(Candidate other) {
      return length != other.length
          ? Double.compare(length, other.length)
          : Integer.compare(links.length, other.links.length);
    }
  }
}
