package dev.weir.program.build;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2DoubleOpenHashMap;
import it.unimi.dsi.fastutil.ints.Int2IntOpenHashMap;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** A sparse symmetric matrix, to be tested for positive semidefiniteness. */
final class SymmetricMatrix {
  /** The most rows that may be left when sparse elimination has done what it can. */
  static final int LARGEST_DENSE_CORE = 10_000;

  /** Up to this many neighbours, a row is cheaper to eliminate sparsely. */
  private static final int SPARSE_DEGREE = 64;

  private final Int2IntOpenHashMap numbers = new Int2IntOpenHashMap();
  private final DoubleArrayList diagonal = new DoubleArrayList();
  private final List<Int2DoubleOpenHashMap> neighbours = new ArrayList<>();

  /** Adds coefficient · x[a] · x[b] to the form xᵀ M x. */
  void add(int a, int b, double coefficient) {
    int i = number(a);
    int j = number(b);
    if (i == j) {
      diagonal.set(i, diagonal.getDouble(i) + coefficient);
    } else {
      neighbours.get(i).addTo(j, coefficient / 2);
      neighbours.get(j).addTo(i, coefficient / 2);
    }
  }

  private int number(int variable) {
    if (!numbers.containsKey(variable)) {
      numbers.put(variable, diagonal.size());
      diagonal.add(0);
      neighbours.add(new Int2DoubleOpenHashMap(2));
    }
    return numbers.get(variable);
  }

  /** Returns Σ M[j][j] · perVariable(j). */
  double weighDiagonal(IntToDoubleFunction perVariable) {
    double sum = 0;
    for (int variable : numbers.keySet().toIntArray()) {
      double entry = diagonal.getDouble(numbers.get(variable));
      sum += entry == 0 ? 0 : entry * perVariable.applyAsDouble(variable);
    }
    return sum;
  }

  /**
   * Returns whether the matrix is semidefinite once its diagonal is raised by the given share.
   *
   * @throws IllegalArgumentException if it is too large and dense to tell
   */
  boolean isSemidefinite(double ridge) {
    double[] pivots = diagonal.doubleStream().map(entry -> entry * (1 + ridge)).toArray();
    if (IntStream.range(0, pivots.length)
        .allMatch(
            i -> pivots[i] >= neighbours.get(i).values().doubleStream().map(Math::abs).sum())) {
      return true;
    }
    List<Int2DoubleOpenHashMap> rows =
        neighbours.stream().map(Int2DoubleOpenHashMap::clone).toList();
    BitSet left = new BitSet();
    left.set(0, pivots.length);
    // Rows of low degree go first, which keeps the fill small.
    for (int degree = 1; degree <= SPARSE_DEGREE; ) {
      int before = left.cardinality();
      for (int i = left.nextSetBit(0); i >= 0; i = left.nextSetBit(i + 1)) {
        if (rows.get(i).size() <= degree) {
          if (!eliminate(i, pivots, rows)) {
            return false;
          }
          left.clear(i);
        }
      }
      degree *= before - left.cardinality() > before / 100 ? 1 : 2;
    }
    return left.isEmpty() || isDefinite(left.stream().toArray(), pivots, rows);
  }

  /** Takes one step of Cholesky's method, and returns false if that shows a negative direction. */
  private static boolean eliminate(int i, double[] pivots, List<Int2DoubleOpenHashMap> rows) {
    Int2DoubleOpenHashMap row = rows.get(i);
    int[] others = row.keySet().toIntArray();
    if (!(pivots[i] > 0)
        && (pivots[i] != 0 || row.values().doubleStream().anyMatch(entry -> entry != 0))) {
      return false;
    }
    for (int j : others) {
      rows.get(j).remove(i);
      double factor = row.get(j) == 0 ? 0 : row.get(j) / pivots[i];
      pivots[j] -= factor * row.get(j);
      for (int k : others) {
        if (k != j) {
          rows.get(j).addTo(k, -factor * row.get(k));
        }
      }
    }
    return true;
  }

  private static boolean isDefinite(int[] core, double[] pivots, List<Int2DoubleOpenHashMap> rows) {
    if (core.length > LARGEST_DENSE_CORE) {
      throw new IllegalArgumentException(
          "its products tie "
              + core.length
              + " variables densely together, and convexity can be checked for at most "
              + LARGEST_DENSE_CORE);
    }
    // Cholesky's factor, a row at a time. Breeze has one too, but only where Spark is installed.
    double[][] factor = new double[core.length][];
    for (int a = 0; a < core.length; a++) {
      double[] row = new double[a + 1];
      for (int b = 0; b < a; b++) {
        // From one triangle, since the two have been rounded differently.
        row[b] = (rows.get(core[b]).get(core[a]) - dot(row, factor[b], b)) / factor[b][b];
      }
      row[a] = Math.sqrt(pivots[core[a]] - dot(row, row, a));
      if (!(row[a] > 0)) {
        return false;
      }
      factor[a] = row;
    }
    return true;
  }

  /** Two sums, since one would wait for each addition. */
  private static double dot(double[] left, double[] right, int length) {
    double even = 0;
    double odd = length % 2 == 0 ? 0 : left[length - 1] * right[length - 1];
    for (int at = 1; at < length; at += 2) {
      even += left[at - 1] * right[at - 1];
      odd += left[at] * right[at];
    }
    return even + odd;
  }
}
