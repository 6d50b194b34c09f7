package dev.weir.interior;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * Orders a symmetric matrix so that its factor stays sparse, by Amestoy, Davis and Duff's
 * approximate minimum degree, with Rothberg and Eisenstat's estimate of the fill as the score.
 *
 * <p>An eliminated node becomes an <i>element</i>: it stands for the clique of its neighbours,
 * until a later clique absorbs it. Nodes with the same neighbours are merged, and go together.
 */
final class MinimumDegree {
  private static final int NONE = -1;

  private final int size;
  private final IntArrayList order;

  /** A node's elements and then its other neighbours, or an element's nodes. */
  private final int[][] list;

  private final int[] length;
  private final int[] elements;

  /** How many nodes one stands for; 0 once it is merged, eliminated or set aside. */
  private final int[] weight;

  /** A node's degree, or the weight of an element's nodes, which is 0 once it is absorbed. */
  private final int[] degree;

  /** The weight of an element's nodes outside the newest clique, if it has been seen. */
  private final int[] outside;

  private final int[] seen;

  // The nodes that one stands for, as a chain.
  private final int[] nextMerged;
  private final int[] lastMerged;

  private final Buckets byScore;
  private final int[] clique;
  private final long[] hashes;
  private int stamp;
  private int remaining;
  private double work;

  private MinimumDegree(int[][] neighbours) {
    size = neighbours.length;
    order = new IntArrayList(size);
    list = new int[size][];
    length = new int[size];
    elements = new int[size];
    weight = new int[size];
    degree = new int[size];
    outside = new int[size];
    seen = new int[size];
    nextMerged = new int[size];
    lastMerged = new int[size];
    byScore = new Buckets(size);
    clique = new int[size];
    hashes = new long[size];
    for (int node = 0; node < size; node++) {
      list[node] = neighbours[node].clone();
      nextMerged[node] = NONE;
      lastMerged[node] = node;
    }
  }

  /**
   * Returns the nodes in the order of their elimination, or null once the factor's {@linkplain
   * FactorPattern#work work} is seen to pass the limit.
   *
   * @param neighbours of each node, with no repeats
   * @param leads the nodes that go first, of which no two are neighbours
   */
  static int @Nullable [] order(int[][] neighbours, boolean[] leads, double limit) {
    return new MinimumDegree(neighbours).run(leads, limit);
  }

  private int @Nullable [] run(boolean[] leads, double limit) {
    // AMD's rule: a longer list would be searched so often that the ordering takes quadratic time.
    double dense = 16 + 10 * Math.sqrt(size);
    IntArrayList last = new IntArrayList();
    for (int node = 0; node < size; node++) {
      if (leads[node]) {
        order.add(node);
        work += FactorPattern.workOfColumn(list[node].length);
      } else if (list[node].length > dense) {
        last.add(node);
      } else {
        weight[node] = 1;
        remaining++;
      }
    }
    if (work > limit) {
      return null;
    }
    order.forEach(this::makeElement);
    for (int node = 0; node < size; node++) {
      if (weight[node] > 0) {
        enter(node);
      }
    }
    while (remaining > 0 && work <= limit) {
      eliminate(byScore.removeLeast());
    }
    order.addAll(last);
    return work <= limit ? order.toIntArray() : null;
  }

  private void makeElement(int lead) {
    for (int node : list[lead]) {
      if (weight[node] > 0) {
        list[lead][length[lead]++] = node;
      }
    }
    degree[lead] = length[lead] > 1 ? length[lead] : 0;
  }

  /** Sorts a node's list into elements and nodes, and finds its exact degree. */
  private void enter(int node) {
    int[] own = list[node];
    int count = 0;
    for (int other : own) {
      if (weight[other] > 0) {
        clique[count++] = other;
      } else if (degree[other] > 0) {
        own[elements[node]++] = other;
      }
    }
    System.arraycopy(clique, 0, own, elements[node], count);
    length[node] = elements[node] + count;
    degree[node] = reach(node);
    byScore.add(node, degree[node]);
  }

  /** Lists the nodes that one is joined to in {@link #clique}, and marks them and it as seen. */
  private int reach(int node) {
    seen[node] = ++stamp;
    int count = collect(list[node], elements[node], length[node], 0);
    for (int i = 0; i < elements[node]; i++) {
      int element = list[node][i];
      count = collect(list[element], 0, length[element], count);
    }
    return count;
  }

  private int collect(int[] nodes, int from, int to, int listed) {
    int count = listed;
    for (int i = from; i < to; i++) {
      int node = nodes[i];
      if (weight[node] > 0 && seen[node] != stamp) {
        seen[node] = stamp;
        clique[count++] = node;
      }
    }
    return count;
  }

  private void eliminate(int pivot) {
    int count = reach(pivot);
    int first = order.size();
    for (int i = 0; i < elements[pivot]; i++) {
      degree[list[pivot][i]] = 0;
    }
    record(pivot);
    for (int i = 0; i < count; i++) {
      byScore.remove(clique[i]);
      measureElements(clique[i]);
    }
    int kept = 0;
    int total = 0;
    for (int i = 0; i < count; i++) {
      int node = clique[i];
      int hash = prune(node, pivot);
      if (length[node] == 1) {
        // It has no neighbour outside the clique, so it causes no fill.
        record(node);
      } else {
        hashes[kept++] = (long) hash << Integer.SIZE | node;
        total += weight[node];
      }
    }
    mergeAlike(kept);
    becomeElement(pivot, kept, total);
    for (int column = first; column < order.size(); column++) {
      work += FactorPattern.workOfColumn(total + column - first);
    }
  }

  private void record(int node) {
    for (int member = node; member != NONE; member = nextMerged[member]) {
      order.add(member);
    }
    remaining -= weight[node];
    weight[node] = 0;
    degree[node] = 0;
  }

  private void measureElements(int node) {
    int[] own = list[node];
    for (int i = 0; i < elements[node]; i++) {
      int element = own[i];
      outside[element] =
          (seen[element] == stamp ? outside[element] : degree[element]) - weight[node];
      seen[element] = stamp;
    }
  }

  /**
   * Puts the pivot into a node's list in place of all that its clique covers, and bounds the node's
   * degree outside that clique.
   *
   * @return a hash of the list
   */
  private int prune(int node, int pivot) {
    int[] own = list[node];
    int kept = 0;
    int hash = 0;
    long beyond = 0;
    for (int i = 0; i < elements[node]; i++) {
      int element = own[i];
      if (degree[element] > 0 && outside[element] > 0) {
        beyond += outside[element];
        hash += element;
        own[kept++] = element;
      }
    }
    int keptElements = kept;
    for (int i = elements[node]; i < length[node]; i++) {
      int other = own[i];
      if (weight[other] > 0 && seen[other] != stamp) {
        beyond += weight[other];
        hash += other;
        own[kept++] = other;
      }
    }
    // There is room: the pivot was a neighbour, or in an element that it has absorbed.
    own[kept] = own[keptElements];
    own[keptElements] = pivot;
    elements[node] = keptElements + 1;
    length[node] = kept + 1;
    degree[node] = (int) Math.min(degree[node], beyond);
    return hash;
  }

  private void mergeAlike(int count) {
    Arrays.sort(hashes, 0, count);
    for (int i = 0; i < count; i++) {
      int node = (int) hashes[i];
      for (int k = i + 1; k < count && weight[node] > 0 && sameHash(i, k); k++) {
        int other = (int) hashes[k];
        if (weight[other] > 0 && areAlike(node, other)) {
          weight[node] += weight[other];
          weight[other] = 0;
          degree[other] = 0;
          nextMerged[lastMerged[node]] = other;
          lastMerged[node] = lastMerged[other];
        }
      }
    }
  }

  private boolean sameHash(int i, int k) {
    return hashes[i] >> Integer.SIZE == hashes[k] >> Integer.SIZE;
  }

  private boolean areAlike(int node, int other) {
    if (length[node] != length[other]) {
      return false;
    }
    stamp++;
    for (int i = 0; i < length[node]; i++) {
      seen[list[node][i]] = stamp;
    }
    for (int i = 0; i < length[other]; i++) {
      if (seen[list[other][i]] != stamp) {
        return false;
      }
    }
    return true;
  }

  /** Makes the pivot the element of the nodes that are left of its clique, and scores those. */
  private void becomeElement(int pivot, int count, int total) {
    int members = 0;
    for (int i = 0; i < count; i++) {
      int node = (int) hashes[i];
      if (weight[node] > 0) {
        clique[members++] = node;
        degree[node] = Math.min(degree[node] + total, remaining) - weight[node];
        // Pairs within the clique are joined already, and merged nodes share the fill. Dividing by
        // the root of their number did best on the energy models.
        double all = degree[node];
        double joined = total - weight[node];
        byScore.add(node, (int) Math.sqrt((all * all - joined * joined) / Math.sqrt(weight[node])));
      }
    }
    list[pivot] = Arrays.copyOf(clique, members);
    length[pivot] = members;
    degree[pivot] = total;
  }

  /** Nodes by their scores, each from 0 to the number of nodes, in doubly linked lists. */
  private static final class Buckets {
    private final int size;

    /** After the nodes come the lists' heads. */
    private final int[] next;

    private final int[] previous;
    private int least;

    Buckets(int size) {
      this.size = size;
      next = new int[2 * size + 1];
      previous = new int[size];
      Arrays.fill(next, NONE);
    }

    void add(int node, int score) {
      int head = size + score;
      next[node] = next[head];
      previous[node] = head;
      if (next[node] != NONE) {
        previous[next[node]] = node;
      }
      next[head] = node;
      least = Math.min(least, score);
    }

    void remove(int node) {
      next[previous[node]] = next[node];
      if (next[node] != NONE) {
        previous[next[node]] = previous[node];
      }
    }

    int removeLeast() {
      while (next[size + least] == NONE) {
        least++;
      }
      int node = next[size + least];
      remove(node);
      return node;
    }
  }
}
