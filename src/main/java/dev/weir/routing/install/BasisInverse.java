package dev.weir.routing.install;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * The inverse of a square matrix that grows by a row and a column at a time, kept by rank-one
 * updates.
 */
final class BasisInverse {
  /** The entries are ratios of small integers, so anything smaller is rounding. */
  static final double ZERO = 1e-12;

  /** For each row of the matrix, the weights of its columns that add up to that unit vector. */
  private double[][] weights = new double[16][16];

  private int size;

  /** Adds a multiple of a row's weights to {@code sum}. */
  void addWeights(int row, double factor, double[] sum) {
    double[] own = weights[row];
    for (int column = 0; column < size; column++) {
      sum[column] += factor * own[column];
    }
  }

  /** Puts the vector whose weights are {@code w} in a column's place. */
  void replace(int column, double[] w) {
    int[] nonzero = nonzero(w);
    for (int row = 0; row < size; row++) {
      double factor = weights[row][column] / w[column];
      if (factor != 0) {
        subtract(weights[row], factor, w, nonzero);
        weights[row][column] = factor;
      }
    }
  }

  /** Negates a column, and subtracts it as it was from the others of a group that includes it. */
  void turn(int column, IntArrayList group) {
    for (int row = 0; row < size; row++) {
      double sum = 0;
      for (int i = 0; i < group.size(); i++) {
        sum += weights[row][group.getInt(i)];
      }
      weights[row][column] = -sum;
    }
  }

  /**
   * Adds a column and a row.
   *
   * @param w the new column's weights
   * @param entries the new row's entries in the old columns
   * @param pivot its entry in the new column, less what the weights give
   */
  void grow(double[] w, double[] entries, double pivot) {
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
      Arrays.setAll(
          weights,
          row -> row < size ? Arrays.copyOf(weights[row], 2 * size) : new double[2 * size]);
    }
    int[] nonzero = nonzero(w);
    int[] crossing = nonzero(entries);
    for (int row = 0; row <= size; row++) {
      double factor = row == size ? 1 / pivot : 0;
      for (int column : crossing) {
        factor -= entries[column] * weights[row][column] / pivot;
      }
      if (Math.abs(factor) > ZERO * ZERO) {
        subtract(weights[row], factor, w, nonzero);
        weights[row][size] = factor;
      }
    }
    size++;
  }

  private static void subtract(double[] target, double factor, double[] w, int[] nonzero) {
    for (int column : nonzero) {
      double rest = target[column] - factor * w[column];
      target[column] = Math.abs(rest) < 1e-13 ? 0 : rest;
    }
  }

  int[] nonzero(double[] vector) {
    IntArrayList columns = new IntArrayList();
    for (int column = 0; column < size; column++) {
      if (Math.abs(vector[column]) > ZERO) {
        columns.add(column);
      }
    }
    return columns.toIntArray();
  }
}
