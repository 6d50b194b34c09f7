package dev.weir.routing.graph;

import java.util.Arrays;

/**
 * Dijkstra's shortest paths from one node. Of equally short paths it takes the one of fewest hops.
 */
final class ShortestPathTree {
  private static final int UNSEEN = -1;

  private final Topology topology;
  private final double[] distance;
  private final int[] hops;
  private final int[] via;
  private final int[] heap;
  private final int[] position;
  private final int[] nearest;

  /**
   * Nodes with one link in, and none out but back. They are many, and need no place in the heap.
   */
  private final boolean[] isStub;

  private int queued;
  private int reached;

  ShortestPathTree(Topology topology) {
    this.topology = topology;
    this.distance = new double[topology.nodes()];
    this.hops = new int[topology.nodes()];
    this.via = new int[topology.nodes()];
    this.nearest = new int[topology.nodes()];
    this.isStub = stubs(topology);
    this.heap = new int[topology.nodes()];
    this.position = new int[topology.nodes()];
  }

  private static boolean[] stubs(Topology topology) {
    int[] entering = new int[topology.nodes()];
    boolean[] stubs = new boolean[topology.nodes()];
    for (int link : topology.leaving) {
      int node = topology.to[link];
      int first = topology.firstLeaving[node];
      int leaving = topology.firstLeaving[node + 1] - first;
      stubs[node] =
          ++entering[node] == 1
              && (leaving == 0
                  || (leaving == 1 && topology.to[topology.leaving[first]] == topology.from[link]));
    }
    return stubs;
  }

  /** Grows the tree from {@code source} under lengths of at least 0. */
  void grow(int source, double[] length) {
    Arrays.fill(distance, Double.POSITIVE_INFINITY);
    Arrays.fill(position, UNSEEN);
    distance[source] = 0;
    hops[source] = 0;
    heap[0] = source;
    position[source] = 0;
    queued = 1;
    for (reached = 0; queued > 0; ) {
      int node = pop();
      nearest[reached++] = node;
      relax(node, length);
    }
  }

  private void relax(int node, double[] length) {
    for (int i = topology.firstLeaving[node]; i < topology.firstLeaving[node + 1]; i++) {
      int link = topology.leaving[i];
      int next = topology.to[link];
      double far = distance[node] + length[link];
      if (far < distance[next]
          || (far == distance[next] && position[next] != UNSEEN && hops[node] + 1 < hops[next])) {
        distance[next] = far;
        hops[next] = hops[node] + 1;
        via[next] = link;
        if (isStub[next]) {
          nearest[reached++] = next;
        } else {
          rise(next, position[next] == UNSEEN ? queued++ : position[next]);
        }
      }
    }
  }

  /** Returns the distance to a node, which is infinite if it cannot be reached. */
  double distance(int node) {
    return distance[node];
  }

  /** Returns how many nodes can be reached. */
  int reached() {
    return reached;
  }

  /** Returns one of those, counted so that each comes after all nodes on its shortest paths. */
  int nearest(int rank) {
    return nearest[rank];
  }

  /** Returns the links to a node that can be reached. */
  int[] path(int node) {
    int[] links = new int[hops[node]];
    for (int hop = links.length - 1, at = node; hop >= 0; hop--) {
      links[hop] = via[at];
      at = topology.from[via[at]];
    }
    return links;
  }

  private boolean isBefore(int a, int b) {
    return distance[a] < distance[b] || (distance[a] == distance[b] && hops[a] < hops[b]);
  }

  private void rise(int node, int from) {
    int at = from;
    while (at > 0 && isBefore(node, heap[(at - 1) / 2])) {
      place(heap[(at - 1) / 2], at);
      at = (at - 1) / 2;
    }
    place(node, at);
  }

  private int pop() {
    int top = heap[0];
    int last = heap[--queued];
    int at = 0;
    for (int child = 1; child < queued; child = 2 * at + 1) {
      child += child + 1 < queued && isBefore(heap[child + 1], heap[child]) ? 1 : 0;
      if (!isBefore(heap[child], last)) {
        break;
      }
      place(heap[child], at);
      at = child;
    }
    place(last, at);
    return top;
  }

  private void place(int node, int at) {
    heap[at] = node;
    position[node] = at;
  }
}
