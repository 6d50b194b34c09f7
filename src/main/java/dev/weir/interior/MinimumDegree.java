package dev.weir.interior;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.Stream;

/**
 * Orders a symmetric matrix so that its factor stays sparse, by Amestoy, Davis and Duff's
 * approximate minimum degree. An eliminated node stands for the clique of its neighbours, until a
 * later clique absorbs it.
 */
final class MinimumDegree {
  /** The nodes, in the order of their elimination. */
  final IntArrayList order = new IntArrayList();

  /** For each eliminated node, the nodes in its column of the factor. */
  final int[][] clique;

  private final IntArrayList[] neighbours;
  private final IntArrayList[] cliquesOf;
  private final IntArrayList[] byDegree;
  private final int[] degree;
  private final int[] outside;
  private final int[] seen;
  private final boolean[] absorbed;
  private int stamp;
  private int least;
  private double work;

  /** Takes the nodes' neighbours, with no repeats, and uses those lists up. */
  MinimumDegree(IntArrayList[] neighbours) {
    int size = neighbours.length;
    this.neighbours = neighbours;
    clique = new int[size][];
    cliquesOf = lists(size);
    byDegree = lists(size);
    degree = new int[size];
    outside = new int[size];
    seen = new int[size];
    absorbed = new boolean[size];
  }

  static IntArrayList[] lists(int count) {
    return Stream.generate(IntArrayList::new).limit(count).toArray(IntArrayList[]::new);
  }

  /** Returns about how long a factorisation and its solves take, in multiplications. */
  double work() {
    return work;
  }

  /**
   * Eliminates every node, or returns false once {@link #work} has passed the limit.
   *
   * @param leads the nodes that go first, of which no two are neighbours
   */
  boolean run(IntPredicate leads, double limit) {
    for (int node = 0; node < clique.length; node++) {
      if (leads.test(node)) {
        record(node, neighbours[node].toIntArray());
      }
    }
    for (int node = 0; node < clique.length && work <= limit; node++) {
      if (clique[node] == null) {
        neighbours[node].removeIf(other -> clique[other] != null);
        setDegree(node, reach(node).length);
      }
    }
    while (order.size() < clique.length && work <= limit) {
      eliminate(next());
    }
    return work <= limit;
  }

  private int next() {
    while (true) {
      if (byDegree[least].isEmpty()) {
        least++;
      } else {
        int node = byDegree[least].popInt();
        if (clique[node] == null && degree[node] == least) {
          return node;
        }
      }
    }
  }

  private void setDegree(int node, int value) {
    degree[node] = value;
    byDegree[value].add(node);
    least = Math.min(least, value);
  }

  /** Returns the nodes that one is joined to, and marks them and it as seen. */
  private int[] reach(int node) {
    IntArrayList found = new IntArrayList(neighbours[node]);
    seen[node] = ++stamp;
    found.forEach(other -> seen[other] = stamp);
    for (int e : cliquesOf[node]) {
      for (int other : clique[e]) {
        if (seen[other] != stamp) {
          seen[other] = stamp;
          found.add(other);
        }
      }
    }
    return found.toIntArray();
  }

  private void eliminate(int pivot) {
    int[] members = reach(pivot);
    cliquesOf[pivot].forEach(e -> absorbed[e] = true);
    for (int node : members) {
      cliquesOf[node].forEach(
          e -> {
            outside[e] = (seen[e] == stamp ? outside[e] : clique[e].length) - 1;
            seen[e] = stamp;
          });
    }
    for (int node : members) {
      neighbours[node].removeIf(other -> seen[other] == stamp);
      cliquesOf[node].removeIf(e -> absorbed[e] || outside[e] == 0);
      long most = neighbours[node].size() + members.length - 1L;
      for (int i = 0; i < cliquesOf[node].size(); i++) {
        most += outside[cliquesOf[node].getInt(i)];
      }
      setDegree(node, (int) Math.min(most, clique.length - order.size() - 2));
    }
    record(pivot, members);
  }

  private void record(int pivot, int[] members) {
    order.add(pivot);
    clique[pivot] = members;
    Arrays.stream(members).forEach(node -> cliquesOf[node].add(pivot));
    work += (members.length + 1) * (members.length / 4.0 + 30);
  }
}
