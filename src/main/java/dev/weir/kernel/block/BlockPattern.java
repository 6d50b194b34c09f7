package dev.weir.kernel.block;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * Where a block's own rows E have entries, and the symbolic factors L D Lᵀ of E τ Eᵀ. Blocks of one
 * pattern share it. The numbers of a factor lie in one array: the diagonal first, and then the
 * columns of L. Rows are numbered in the order of their elimination, by least degree.
 */
final class BlockPattern {
  final int columns;
  final int rows;

  /** Where each column's entries begin, and their rows. */
  final int[] start;

  final int[] row;

  /** For each row as it was given, its number here. */
  final int[] position;

  /** For each row, the last column that has an entry in it. */
  final int[] lastColumn;

  private final int[] factorStart;
  private final int[] factorRow;

  /** For each column and each pair of its entries, the place that their product is added to. */
  private final int[] pairStart;

  private final int[] pairTarget;

  /** The same for each column of L, from which the product is subtracted. */
  private final int[] updateTarget;

  private BlockPattern(int[] start, int[] givenRow, int[] position, BitSet[] below) {
    this.columns = start.length - 1;
    this.rows = position.length;
    this.start = start;
    this.position = position;
    this.row = Arrays.stream(givenRow).map(i -> position[i]).toArray();
    this.factorStart = new int[rows + 1];
    IntArrayList factorRows = IntArrayList.wrap(new int[rows]);
    for (int k = 0; k < rows; k++) {
      factorStart[k] = factorRows.size();
      below[k].stream().map(i -> position[i]).sorted().forEach(factorRows::add);
    }
    factorStart[rows] = factorRows.size();
    this.factorRow = factorRows.toIntArray();
    this.pairStart = new int[columns + 1];
    this.lastColumn = new int[rows];
    IntArrayList pairs = new IntArrayList();
    for (int j = 0; j < columns; j++) {
      addPairs(row, start[j], start[j + 1], pairs);
      pairStart[j + 1] = pairs.size();
      for (int e = start[j]; e < start[j + 1]; e++) {
        lastColumn[row[e]] = j;
      }
    }
    this.pairTarget = pairs.toIntArray();
    IntArrayList updates = new IntArrayList();
    for (int k = 0; k < rows; k++) {
      addPairs(factorRow, factorStart[k], factorStart[k + 1], updates);
    }
    this.updateTarget = updates.toIntArray();
  }

  /**
   * Returns the pattern of columns in which no row appears twice, unless a factor would take more
   * than so many multiplications.
   */
  static Optional<BlockPattern> within(double work, int rows, int[] start, int[] givenRow) {
    int[] position = new int[rows];
    BitSet[] below = eliminate(neighbours(rows, start, givenRow), position);
    double pairs =
        IntStream.concat(
                Arrays.stream(below).mapToInt(BitSet::cardinality),
                IntStream.range(1, start.length).map(j -> start[j] - start[j - 1]))
            .mapToDouble(length -> length * (length + 1) / 2.0)
            .sum();
    return pairs <= work
        ? Optional.of(new BlockPattern(start, givenRow, position, below))
        : Optional.empty();
  }

  private static BitSet[] neighbours(int rows, int[] start, int[] givenRow) {
    BitSet[] neighbours = new BitSet[rows];
    Arrays.setAll(neighbours, i -> new BitSet(rows));
    for (int j = 0; j + 1 < start.length; j++) {
      for (int e = start[j]; e < start[j + 1]; e++) {
        for (int f = start[j]; f < e; f++) {
          neighbours[givenRow[e]].set(givenRow[f]);
          neighbours[givenRow[f]].set(givenRow[e]);
        }
      }
    }
    return neighbours;
  }

  /** Sets the positions, and returns the given rows in each column of L. */
  private static BitSet[] eliminate(BitSet[] neighbours, int[] position) {
    int rows = position.length;
    BitSet[] below = new BitSet[rows];
    int[] degree = Arrays.stream(neighbours).mapToInt(BitSet::cardinality).toArray();
    for (int k = 0; k < rows; k++) {
      int pivot = 0;
      for (int i = 1; i < rows; i++) {
        pivot = degree[i] < degree[pivot] ? i : pivot;
      }
      position[pivot] = k;
      degree[pivot] = Integer.MAX_VALUE;
      below[k] = neighbours[pivot];
      for (int i = below[k].nextSetBit(0); i >= 0; i = below[k].nextSetBit(i + 1)) {
        neighbours[i].or(below[k]);
        neighbours[i].clear(i);
        neighbours[i].clear(pivot);
        degree[i] = neighbours[i].cardinality();
      }
    }
    return below;
  }

  private void addPairs(int[] rowOf, int from, int to, IntArrayList targets) {
    for (int e = from; e < to; e++) {
      targets.add(rowOf[e]);
      for (int f = e + 1; f < to; f++) {
        int k = Math.min(rowOf[e], rowOf[f]);
        int i = Math.max(rowOf[e], rowOf[f]);
        targets.add(Arrays.binarySearch(factorRow, factorStart[k], factorStart[k + 1], i));
      }
    }
  }

  /** Returns how many numbers a factor has. */
  int factorSize() {
    return factorRow.length;
  }

  /** Adds τ a aᵀ to a matrix, for the column a of a block whose entries begin at {@code first}. */
  void addColumn(int j, double tau, double[] entries, int first, double[] matrix) {
    for (int e = first + start[j], end = first + start[j + 1], p = pairStart[j]; e < end; e++) {
      double scaled = tau * entries[e];
      for (int f = e; f < end; f++) {
        matrix[pairTarget[p++]] += scaled * entries[f];
      }
    }
  }

  /**
   * Replaces a vector by the solution of a system, and the matrix by its factors.
   *
   * @param leastPivot what no pivot could fall below, but for rounding
   */
  void solve(double[] matrix, double[] leastPivot, double[] vector) {
    for (int k = 0, u = 0; k < rows; k++) {
      double inverse = 1 / (matrix[k] > leastPivot[k] ? matrix[k] : leastPivot[k]);
      double value = vector[k];
      for (int p = factorStart[k], end = factorStart[k + 1]; p < end; p++) {
        double multiplier = matrix[p] * inverse;
        for (int q = p; q < end; q++) {
          matrix[updateTarget[u++]] -= multiplier * matrix[q];
        }
        matrix[p] = multiplier;
        vector[factorRow[p]] -= multiplier * value;
      }
      vector[k] = value * inverse;
    }
    for (int k = rows - 1; k >= 0; k--) {
      double value = vector[k];
      for (int p = factorStart[k], end = factorStart[k + 1]; p < end; p++) {
        value -= matrix[p] * vector[factorRow[p]];
      }
      vector[k] = value;
    }
  }
}
