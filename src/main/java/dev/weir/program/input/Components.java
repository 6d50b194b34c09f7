package dev.weir.program.input;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The small components that a program falls into once its long rows and columns are set aside: a
 * car, a product, a job.
 *
 * <p>No one length parts a block's rows from the coupling ones, so rows are tried in classes, from
 * the shortest up and equalities first. A class is taken if nearly all of it fits into small
 * components. In a grid or a network, where any cut would be arbitrary, none does.
 */
final class Components {
  /** A block's step takes more Newton steps the more variables it has. */
  private static final int MOST_VARIABLES = 400;

  /** A variable in more rows than this ties blocks together, and so do its rows. */
  private static final int LONGEST_COLUMN = 64;

  /** A class is taken if this share of its rows fits, which lets a long chain be cut in pieces. */
  private static final double LEAST_FIT = 0.9;

  /** A class with a smaller share of the entries is the short end of some kind of long rows. */
  private static final double LEAST_SHARE = 0.05;

  private static final int CLASSES = 2 * Integer.SIZE;

  private final Structure structure;

  /** Where each row's variables begin; a row that is set aside has none. */
  private final int[] start;

  private final int[] variable;

  /** A union-find forest, in which a root holds minus its component's size. */
  private int[] parent;

  private final int[] roots = new int[MOST_VARIABLES];
  private final BitSet taken = new BitSet();

  private Components(Structure structure) {
    this.structure = structure;
    this.parent = new int[structure.variables()];
    Arrays.fill(parent, -1);
    BitSet aside = rowsSetAside(structure);
    this.start = new int[structure.rows() + 1];
    for (int k = 0; k < structure.rows(); k++) {
      start[k + 1] = start[k] + (aside.get(k) ? 0 : structure.length[k]);
    }
    this.variable = new int[start[structure.rows()]];
    int[] next = start.clone();
    for (int j = 0; j < parent.length; j++) {
      for (int e = structure.start[j]; e < structure.start[j + 1]; e++) {
        if (!aside.get(structure.row[e])) {
          variable[next[structure.row[e]]++] = j;
        }
      }
    }
  }

  /**
   * Returns each variable's component, as the number of its first row, or −1. A component that is
   * just one cap or simplex is left out, since a set has a quicker step.
   */
  static int[] of(Structure structure) {
    Components components = new Components(structure);
    components.takeClasses();
    return components.numbers();
  }

  private static BitSet rowsSetAside(Structure structure) {
    BitSet aside = new BitSet();
    for (int k = 0; k < structure.rows(); k++) {
      aside.set(k, structure.length[k] > MOST_VARIABLES);
    }
    for (int j = 0; j < structure.variables(); j++) {
      int end = structure.start[j + 1];
      if (end - structure.start[j] > LONGEST_COLUMN || structure.apart.get(j)) {
        for (int e = structure.start[j]; e < end; e++) {
          aside.set(structure.row[e]);
        }
      }
    }
    return aside;
  }

  private void takeClasses() {
    IntArrayList[] classes = new IntArrayList[CLASSES];
    Arrays.setAll(classes, empty -> new IntArrayList());
    long[] entries = new long[CLASSES];
    for (int k = 0; k < structure.rows(); k++) {
      int length = start[k + 1] - start[k];
      if (length > 0) {
        int doublings = Integer.SIZE - Integer.numberOfLeadingZeros(length - 1);
        int kind = 2 * doublings + (structure.equalities.get(k) ? 0 : 1);
        classes[kind].add(k);
        entries[kind] += length;
      }
    }
    for (int kind = 0; kind < CLASSES; kind++) {
      if (entries[kind] > LEAST_SHARE * structure.row.length) {
        takeIfItFits(classes[kind]);
      }
    }
    // Any other row may grow a component, but not join two.
    for (IntArrayList rows : classes) {
      rows.forEach(k -> taken.set(k, taken.get(k) || join(k, 1)));
    }
  }

  private void takeIfItFits(IntArrayList rows) {
    int[] before = parent.clone();
    double spare = (1 - LEAST_FIT) * rows.size();
    for (int i = 0; i < rows.size() && spare >= 0; i++) {
      taken.set(rows.getInt(i), join(rows.getInt(i), MOST_VARIABLES));
      spare -= taken.get(rows.getInt(i)) ? 0 : 1;
    }
    if (spare < 0) {
      parent = before;
      rows.forEach(taken::clear);
    }
  }

  /** Joins a row's variables, if few enough components of several are among them and it fits. */
  private boolean join(int row, int mostComponents) {
    int count = 0;
    int size = 0;
    int components = 0;
    for (int e = start[row]; e < start[row + 1]; e++) {
      int root = root(variable[e]);
      int at = parent[root] == -1 ? count : 0;
      while (at < count && roots[at] != root) {
        at++;
      }
      if (at == count) {
        roots[count++] = root;
        size -= parent[root];
        components += parent[root] == -1 ? 0 : 1;
      }
      if (size > MOST_VARIABLES || components > mostComponents) {
        return false;
      }
    }
    for (int i = 1; i < count; i++) {
      parent[roots[i]] = roots[0];
    }
    parent[roots[0]] = -size;
    return true;
  }

  private int root(int variable) {
    int root = variable;
    while (parent[root] >= 0) {
      root = parent[root];
    }
    for (int at = variable; at != root; ) {
      int next = parent[at];
      parent[at] = root;
      at = next;
    }
    return root;
  }

  private int[] numbers() {
    int[] firstRow = new int[parent.length];
    Arrays.fill(firstRow, -1);
    BitSet wanted = new BitSet();
    for (int k = taken.nextSetBit(0); k >= 0; k = taken.nextSetBit(k + 1)) {
      int root = root(variable[start[k]]);
      if (firstRow[root] >= 0 || !structure.sets.get(k) || structure.searched.get(k)) {
        wanted.set(root, parent[root] < -1);
      }
      firstRow[root] = firstRow[root] < 0 ? k : firstRow[root];
    }
    int[] numbers = new int[parent.length];
    Arrays.setAll(numbers, j -> wanted.get(root(j)) ? firstRow[root(j)] : -1);
    return numbers;
  }
}
