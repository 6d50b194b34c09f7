package dev.weir.interior;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The factors L D Lᵀ of a program's matrix plus a diagonal, which is positive for the variables and
 * negative for the rows. Such a matrix needs no pivoting, so its {@link FactorPattern} is found
 * once.
 *
 * <p>Each supernode subtracts those before it in a fixed order, so the factors are the same on any
 * number of threads. Each column is an array of its own, since the JVM turns a loop into vector
 * instructions only where all its arrays have the same index.
 */
final class SparseLdl {
  /** A pivot is raised by this share of what went into it, since less is lost in rounding. */
  private static final double PIVOT_FLOOR = 1e-15;

  /** Columns are combined so many at a time; with more, the JVM no longer vectorises the loop. */
  private static final int UNROLLED = 4;

  private final int[] order;
  private final int[][] rows;
  private final int[] starts;

  /** For each column, a value for each row of its supernode. */
  private final double[][] columns;

  private final double[] pivots;

  /** The supernodes that have a row for one, each with the place of the first such row. */
  private final Buckets sources;

  /** A column's entries in the program, each with its row. */
  private final Buckets entries;

  private final double[] values;
  private final SupernodeSchedule schedule;
  private final Workspace[] workspaces;
  private final double[] permuted;

  /** What one thread works in. */
  private record Workspace(int[] place, double[] dense, double[] factors, double[] magnitude) {}

  /** Pairs of numbers, sorted by a key. */
  private record Buckets(int[] start, int[] first, int[] second) {
    static Buckets of(int keys, int[] key, int[] first, int[] second, int count) {
      int[] start = new int[keys + 2];
      for (int i = 0; i < count; i++) {
        start[key[i] + 2]++;
      }
      for (int k = 2; k < start.length; k++) {
        start[k] += start[k - 1];
      }
      Buckets sorted = new Buckets(start, new int[count], new int[count]);
      for (int i = 0; i < count; i++) {
        int at = start[key[i] + 1]++;
        sorted.first[at] = first[i];
        sorted.second[at] = second[i];
      }
      return sorted;
    }
  }

  SparseLdl(QuadraticProgram program, FactorPattern pattern, int threads) {
    int size = program.size();
    order = pattern.order;
    rows = pattern.rows();
    starts = pattern.starts();
    columns = new double[size][];
    pivots = new double[size];
    permuted = new double[size];
    values = program.entry();
    int[] supernodeOf = new int[size];
    int tallest = 0;
    for (int s = 0; s < rows.length; s++) {
      tallest = Math.max(tallest, rows[s].length);
      for (int k = starts[s]; k < starts[s + 1]; k++) {
        supernodeOf[k] = s;
        columns[k] = new double[rows[s].length];
      }
    }
    sources = findSources(supernodeOf);
    entries = sortEntries(program);
    schedule = new SupernodeSchedule(rows, starts, supernodeOf, threads);
    workspaces = new Workspace[schedule.threads()];
    for (int t = 0; t < workspaces.length; t++) {
      workspaces[t] =
          new Workspace(
              new int[size],
              new double[tallest],
              new double[FactorPattern.WIDEST + UNROLLED],
              new double[FactorPattern.WIDEST]);
    }
  }

  private Buckets findSources(int[] supernodeOf) {
    IntArrayList targets = new IntArrayList();
    IntArrayList found = new IntArrayList();
    IntArrayList places = new IntArrayList();
    for (int s = 0; s < rows.length; s++) {
      for (int i = width(s); i < rows[s].length; i++) {
        if (supernodeOf[rows[s][i]] != supernodeOf[rows[s][i - 1]]) {
          targets.add(supernodeOf[rows[s][i]]);
          found.add(s);
          places.add(i);
        }
      }
    }
    return Buckets.of(
        rows.length, targets.elements(), found.elements(), places.elements(), found.size());
  }

  private Buckets sortEntries(QuadraticProgram program) {
    int[] position = EliminationTree.positions(order);
    int[] column = new int[values.length];
    int[] entry = new int[values.length];
    int[] row = new int[values.length];
    for (int e = 0; e < values.length; e++) {
      int one = position[program.first()[e]];
      int other = position[program.second()[e]];
      column[e] = Math.min(one, other);
      entry[e] = e;
      row[e] = Math.max(one, other);
    }
    return Buckets.of(order.length, column, entry, row, values.length);
  }

  private int width(int supernode) {
    return starts[supernode + 1] - starts[supernode];
  }

  /** Factors the program's matrix plus a diagonal. */
  void factor(double[] diagonal) {
    schedule.run((thread, supernode) -> factor(supernode, diagonal, workspaces[thread]));
  }

  private void factor(int supernode, double[] diagonal, Workspace space) {
    assemble(supernode, diagonal, space);
    for (int i = sources.start[supernode]; i < sources.start[supernode + 1]; i++) {
      int source = sources.first[i];
      schedule.await(source);
      if (width(source) == 1) {
        subtractColumn(source, sources.second[i], supernode, space);
      } else {
        subtractBlock(source, sources.second[i], supernode, space);
      }
    }
    int first = starts[supernode];
    for (int at = 0; at < width(supernode); at++) {
      double[] column = columns[first + at];
      double magnitude = space.magnitude[at] + combine(first, at, at, column, space.factors);
      double pivot =
          Math.copySign(
              Math.abs(column[at]) + PIVOT_FLOOR * magnitude, diagonal[order[first + at]]);
      pivots[first + at] = pivot;
      scale(column, at + 1, 1 / pivot);
    }
  }

  private static void scale(double[] column, int from, double factor) {
    for (int i = from; i < column.length; i++) {
      column[i] *= factor;
    }
  }

  /** Fills a supernode with the matrix's own entries, and notes the place of each of its rows. */
  private void assemble(int supernode, double[] diagonal, Workspace space) {
    int[] own = rows[supernode];
    for (int i = 0; i < own.length; i++) {
      space.place[own[i]] = i;
    }
    for (int k = starts[supernode], at = 0; k < starts[supernode + 1]; k++, at++) {
      double[] column = columns[k];
      Arrays.fill(column, 0);
      column[at] = diagonal[order[k]];
      for (int e = entries.start[k]; e < entries.start[k + 1]; e++) {
        column[space.place[entries.second[e]]] += values[entries.first[e]];
      }
      space.magnitude[at] = Math.abs(column[at]);
    }
  }

  private void subtractColumn(int source, int from, int target, Workspace space) {
    int[] row = rows[source];
    int[] place = space.place;
    double[] column = columns[starts[source]];
    double pivot = pivots[starts[source]];
    for (int at = from; at < row.length && row[at] < starts[target + 1]; at++) {
      double[] into = columns[row[at]];
      double factor = pivot * column[at];
      space.magnitude[place[row[at]]] += Math.abs(factor * column[at]);
      for (int i = at; i < row.length; i++) {
        into[place[row[i]]] -= factor * column[i];
      }
    }
  }

  private void subtractBlock(int source, int from, int target, Workspace space) {
    int[] row = rows[source];
    int[] place = space.place;
    double[] dense = space.dense;
    for (int at = from; at < row.length && row[at] < starts[target + 1]; at++) {
      double[] into = columns[row[at]];
      space.magnitude[place[row[at]]] +=
          combine(starts[source], width(source), at, dense, space.factors);
      for (int i = at; i < row.length; i++) {
        into[place[row[i]]] += dense[i];
        dense[i] = 0;
      }
    }
  }

  /**
   * Subtracts what some columns of a supernode contribute to the column of its row {@code at}.
   *
   * @return the magnitude of what went into that column's pivot
   */
  private double combine(int first, int count, int at, double[] into, double[] factors) {
    double magnitude = 0;
    for (int k = 0; k < count; k++) {
      double entry = columns[first + k][at];
      factors[k] = pivots[first + k] * entry;
      magnitude += Math.abs(factors[k] * entry);
    }
    for (int k = 0; k < count; k += UNROLLED) {
      subtractFour(first + k, count - k, factors, k, at, into);
    }
    return magnitude;
  }

  /** Where fewer than four columns are left, the first stands in for the others, times 0. */
  private void subtractFour(int k, int left, double[] factors, int f, int from, double[] into) {
    double[] a = columns[k];
    double[] b = columns[left > 1 ? k + 1 : k];
    double[] c = columns[left > 2 ? k + 2 : k];
    double[] d = columns[left > 3 ? k + 3 : k];
    double byA = factors[f];
    double byB = left > 1 ? factors[f + 1] : 0;
    double byC = left > 2 ? factors[f + 2] : 0;
    double byD = left > 3 ? factors[f + 3] : 0;
    for (int i = from; i < a.length; i++) {
      into[i] -= byA * a[i] + byB * b[i] + (byC * c[i] + byD * d[i]);
    }
  }

  /** Solves the system that was last factored. */
  void solve(double[] right, double[] solution) {
    double[] y = permuted;
    for (int k = 0; k < y.length; k++) {
      y[k] = right[order[k]];
    }
    for (int s = 0; s < rows.length; s++) {
      forward(s, y);
    }
    for (int s = rows.length - 1; s >= 0; s--) {
      backward(s, y);
    }
    for (int k = 0; k < y.length; k++) {
      solution[order[k]] = y[k];
    }
  }

  private void forward(int supernode, double[] y) {
    int[] row = rows[supernode];
    int first = starts[supernode];
    int end = starts[supernode + 1];
    int k = first;
    for (; k + UNROLLED <= end; k += UNROLLED) {
      forwardFour(k, k - first, row, y);
    }
    for (; k < end; k++) {
      double[] column = columns[k];
      double value = y[k];
      for (int i = k - first + 1; i < row.length; i++) {
        y[row[i]] -= value * column[i];
      }
    }
  }

  private void forwardFour(int k, int at, int[] row, double[] y) {
    double[] a = columns[k];
    double[] b = columns[k + 1];
    double[] c = columns[k + 2];
    double[] d = columns[k + 3];
    double byA = y[k];
    double byB = y[k + 1] -= byA * a[at + 1];
    double byC = y[k + 2] -= byA * a[at + 2] + byB * b[at + 2];
    double byD = y[k + 3] -= byA * a[at + 3] + byB * b[at + 3] + byC * c[at + 3];
    for (int i = at + UNROLLED; i < row.length; i++) {
      y[row[i]] -= byA * a[i] + byB * b[i] + (byC * c[i] + byD * d[i]);
    }
  }

  private void backward(int supernode, double[] y) {
    int[] row = rows[supernode];
    int first = starts[supernode];
    int k = starts[supernode + 1];
    for (; k - UNROLLED >= first; k -= UNROLLED) {
      backwardFour(k - UNROLLED, k - UNROLLED - first, row, y);
    }
    while (--k >= first) {
      double[] column = columns[k];
      double sum = y[k] / pivots[k];
      for (int i = k - first + 1; i < row.length; i++) {
        sum -= column[i] * y[row[i]];
      }
      y[k] = sum;
    }
  }

  private void backwardFour(int k, int at, int[] row, double[] y) {
    double[] a = columns[k];
    double[] b = columns[k + 1];
    double[] c = columns[k + 2];
    double[] d = columns[k + 3];
    double ofA = y[k] / pivots[k];
    double ofB = y[k + 1] / pivots[k + 1];
    double ofC = y[k + 2] / pivots[k + 2];
    double ofD = y[k + 3] / pivots[k + 3];
    for (int i = at + UNROLLED; i < row.length; i++) {
      double known = y[row[i]];
      ofA -= a[i] * known;
      ofB -= b[i] * known;
      ofC -= c[i] * known;
      ofD -= d[i] * known;
    }
    y[k + 3] = ofD;
    y[k + 2] = ofC - c[at + 3] * ofD;
    y[k + 1] = ofB - b[at + 2] * y[k + 2] - b[at + 3] * ofD;
    y[k] = ofA - a[at + 1] * y[k + 1] - a[at + 2] * y[k + 2] - a[at + 3] * ofD;
  }
}
