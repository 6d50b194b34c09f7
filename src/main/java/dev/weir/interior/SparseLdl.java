package dev.weir.interior;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntOpenHashSet;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The factors L D Lᵀ of a program's matrix plus a diagonal, which is positive for the variables and
 * negative for the rows. Such a matrix needs no pivoting, so the pattern is found once.
 *
 * <p>Columns of L that follow each other with one pattern form a supernode, and share its row list.
 */
final class SparseLdl {
  /** A pivot is raised by this share of what went into it, since less is lost in rounding. */
  private static final double PIVOT_FLOOR = 1e-15;

  private final int[] order;
  private final int[] position;

  /** For each column, its supernode's rows, which begin with the supernode's own columns. */
  private final int[][] rows;

  private final double[][] columns;
  private final double[] pivots;

  /** For each supernode's first column, one past its last. */
  private final int[] end;

  /** For each column, the supernodes that have a row for it. */
  private final IntArrayList[] sources;

  /** For each column, the program's entries on and below its diagonal. */
  private final IntArrayList[] entries;

  private SparseLdl(QuadraticProgram program, MinimumDegree ordering) {
    int size = program.size();
    order = ordering.order.toIntArray();
    position = new int[size];
    rows = new int[size][];
    columns = new double[size][];
    pivots = new double[size];
    end = new int[size];
    sources = MinimumDegree.lists(size);
    entries = MinimumDegree.lists(size);
    for (int k = 0; k < size; k++) {
      position[order[k]] = k;
    }
    for (int e = 0; e < program.entry().length; e++) {
      entries[Math.min(position[program.first()[e]], position[program.second()[e]])].add(e);
    }
    for (int k = 0, lead = 0; k < size; k++) {
      int[] clique = ordering.clique[order[k]];
      if (k == 0
          || rows[lead].length != k - lead + 1 + clique.length
          || rows[lead][k - lead] != k) {
        lead = k;
        rows[k] = new int[clique.length + 1];
        rows[k][0] = k;
        for (int i = 0; i < clique.length; i++) {
          rows[k][i + 1] = position[clique[i]];
          sources[rows[k][i + 1]].add(k);
        }
        Arrays.sort(rows[k]);
      }
      rows[k] = rows[lead];
      columns[k] = new double[rows[k].length];
      end[lead] = k + 1;
    }
  }

  /** Finds the pattern, or returns null if a factorisation would take more work than the limit. */
  static @Nullable SparseLdl within(QuadraticProgram program, double limit) {
    IntArrayList[] neighbours = MinimumDegree.lists(program.size());
    boolean[] inProduct = new boolean[program.size()];
    for (int e = 0; e < program.entry().length; e++) {
      int i = program.first()[e];
      int j = program.second()[e];
      if (i != j) {
        neighbours[i].add(j);
        neighbours[j].add(i);
        inProduct[i] |= j < program.variables();
        inProduct[j] |= i < program.variables();
      }
    }
    Arrays.setAll(neighbours, i -> new IntArrayList(new IntOpenHashSet(neighbours[i])));
    // With the variables first, the rest is the normal equations, whose factors are stable.
    double dense = 30 + 2 * Math.sqrt(program.size() - program.variables());
    MinimumDegree ordering = new MinimumDegree(neighbours);
    return ordering.run(
            i -> i < program.variables() && !inProduct[i] && neighbours[i].size() < dense, limit)
        ? new SparseLdl(program, ordering)
        : null;
  }

  /** Factors a matrix of this pattern plus a diagonal, column by column from the left. */
  void factor(QuadraticProgram program, double[] diagonal) {
    double[] column = new double[order.length];
    int[] reached = new int[order.length];
    for (int k = 0; k < order.length; k++) {
      column[k] = diagonal[order[k]];
      for (int e : entries[k]) {
        column[Math.max(position[program.first()[e]], position[program.second()[e]])] +=
            program.entry()[e];
      }
      double magnitude = Math.abs(column[k]);
      for (int i = 0; i < sources[k].size(); i++) {
        int lead = sources[k].getInt(i);
        magnitude += subtract(lead, Math.min(end[lead], k), ++reached[lead], column);
      }
      pivots[k] = Math.copySign(Math.abs(column[k]) + PIVOT_FLOOR * magnitude, diagonal[order[k]]);
      column[k] = 0;
      for (int i = below(k); i < rows[k].length; i++) {
        columns[k][i] = column[rows[k][i]] / pivots[k];
        column[rows[k][i]] = 0;
      }
    }
  }

  /**
   * Subtracts some columns of a supernode from the column of its row {@code at}, four at a time.
   *
   * @return the magnitude of what went into the pivot
   */
  private double subtract(int from, int to, int at, double[] column) {
    int[] row = rows[from];
    double magnitude = 0;
    for (int k = from; k < to; k++) {
      magnitude += Math.abs(pivots[k]) * columns[k][at] * columns[k][at];
    }
    int k = from;
    for (; k + 4 <= to; k += 4) {
      double[] a = columns[k];
      double[] b = columns[k + 1];
      double[] c = columns[k + 2];
      double[] d = columns[k + 3];
      double byA = pivots[k] * a[at];
      double byB = pivots[k + 1] * b[at];
      double byC = pivots[k + 2] * c[at];
      double byD = pivots[k + 3] * d[at];
      for (int i = at; i < row.length; i++) {
        column[row[i]] -= byA * a[i] + byB * b[i] + (byC * c[i] + byD * d[i]);
      }
    }
    for (; k < to; k++) {
      subtractOne(k, at, pivots[k] * columns[k][at], column);
    }
    return magnitude;
  }

  private void subtractOne(int k, int at, double factor, double[] vector) {
    int[] row = rows[k];
    double[] values = columns[k];
    for (int i = at; i < row.length; i++) {
      vector[row[i]] -= factor * values[i];
    }
  }

  /** Returns where a column's rows below the diagonal begin. */
  private int below(int k) {
    return k - rows[k][0] + 1;
  }

  /** Solves the system that was last factored. */
  double[] solve(double[] right) {
    double[] y = new double[order.length];
    Arrays.setAll(y, k -> right[order[k]]);
    for (int k = 0; k < y.length; k++) {
      subtractOne(k, below(k), y[k], y);
    }
    double[] solution = new double[y.length];
    for (int k = y.length - 1; k >= 0; k--) {
      int[] row = rows[k];
      double[] values = columns[k];
      double sum = y[k] / pivots[k];
      for (int i = below(k); i < row.length; i++) {
        sum -= values[i] * y[row[i]];
      }
      y[k] = sum;
      solution[order[k]] = sum;
    }
    return solution;
  }
}
