package dev.weir.interior;

import java.util.Arrays;

/** The tree in which a column's parent is the first row of the factor below its diagonal. */
final class EliminationTree {
  private static final int NONE = -1;

  private EliminationTree() {}

  /** Returns an order with the same factor, in which the columns of each subtree lie together. */
  static int[] postorder(int[][] neighbours, int[] order) {
    int size = order.length;
    int[] parent = parents(neighbours, order);
    int[] subtree = new int[size + 1];
    for (int k = 0; k < size; k++) {
      subtree[parent[k]] += ++subtree[k];
    }
    // Each subtree takes the end of the room that is left in its parent's.
    int[] end = new int[size + 1];
    end[size] = size;
    int[] postorder = new int[size];
    for (int k = size - 1; k >= 0; k--) {
      end[k] = end[parent[k]] - 1;
      end[parent[k]] -= subtree[k];
      postorder[end[k]] = order[k];
    }
    return postorder;
  }

  /** Liu's algorithm. The parent of a root is the number of columns. */
  private static int[] parents(int[][] neighbours, int[] order) {
    int[] position = positions(order);
    int[] parent = new int[order.length];
    int[] ancestor = new int[order.length];
    Arrays.fill(parent, order.length);
    Arrays.fill(ancestor, NONE);
    for (int k = 0; k < order.length; k++) {
      for (int neighbour : neighbours[order[k]]) {
        for (int i = position[neighbour]; i != NONE && i < k; ) {
          int next = ancestor[i];
          ancestor[i] = k;
          if (next == NONE) {
            parent[i] = k;
          }
          i = next;
        }
      }
    }
    return parent;
  }

  /** Returns where each node stands in an order. */
  static int[] positions(int[] order) {
    int[] position = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      position[order[k]] = k;
    }
    return position;
  }
}
