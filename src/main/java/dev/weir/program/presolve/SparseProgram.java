package dev.weir.program.presolve;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * A program with linear rows that loses variables and rows as it is presolved. Numbers never
 * change, so what is removed leaves a hole. Each entry is linked into its row and its column.
 */
final class SparseProgram {
  /** A sum that is at most this share of its parts is rounding, and becomes 0. */
  static final double ROUNDING = 1e-13;

  private static final int END = -1;

  final double[] cost;
  final double[] lower;
  final double[] upper;
  final double[] rowLower;
  final double[] rowUpper;

  /** The variables whose objective has more than a linear term. They are never removed. */
  final BitSet curved = new BitSet();

  final Lines columns;
  final Lines rows;

  /** Each entry's; 0 once it is removed. */
  private final DoubleArrayList coefficients = new DoubleArrayList();

  /**
   * A copy of a row or a column: the numbers of the columns or rows that it meets, and its entries.
   */
  record Line(int[] index, double[] value) {
    int size() {
      return index.length;
    }

    Line without(int number) {
      return select(IntStream.range(0, size()).filter(i -> index[i] != number).toArray());
    }

    Line sorted() {
      int[] order = IntStream.range(0, size()).toArray();
      IntArrays.quickSortIndirect(order, index);
      return select(order);
    }

    private Line select(int[] places) {
      Line some = new Line(new int[places.length], new double[places.length]);
      for (int i = 0; i < places.length; i++) {
        some.index[i] = index[places[i]];
        some.value[i] = value[places[i]];
      }
      return some;
    }
  }

  /** The rows, or the columns. */
  final class Lines {
    final BitSet removed = new BitSet();

    /** Those that have changed since they were last looked at. */
    final BitSet changed = new BitSet();

    private final int[] first;
    private final int[] length;
    private final IntArrayList next = new IntArrayList();
    private final IntArrayList lineOf = new IntArrayList();

    private Lines(int count) {
      first = new int[count];
      length = new int[count];
      Arrays.fill(first, END);
      changed.set(0, count);
    }

    int count() {
      return first.length;
    }

    int length(int line) {
      return length[line];
    }

    /** Returns the numbers of those that are left. */
    int[] left() {
      return IntStream.range(0, count()).filter(line -> !removed.get(line)).toArray();
    }

    Line get(int line) {
      Lines across = this == rows ? columns : rows;
      int[] entries = entries(line);
      Line copy = new Line(entries, new double[entries.length]);
      for (int i = 0; i < entries.length; i++) {
        copy.value[i] = coefficients.getDouble(entries[i]);
        copy.index[i] = across.lineOf.getInt(entries[i]);
      }
      return copy;
    }

    void remove(int line) {
      for (int entry : entries(line)) {
        set(entry, 0);
      }
      removed.set(line);
    }

    /** Returns a line's entries in the order of their arrival, and unlinks those that are gone. */
    private int[] entries(int line) {
      int[] entries = new int[length[line]];
      for (int entry = first[line], i = entries.length; i > 0; entry = next.getInt(entry)) {
        if (coefficients.getDouble(entry) != 0) {
          entries[--i] = entry;
        }
      }
      first[line] = END;
      for (int entry : entries) {
        next.set(entry, first[line]);
        first[line] = entry;
      }
      return entries;
    }

    private void link(int line) {
      next.add(first[line]);
      first[line] = lineOf.size();
      lineOf.add(line);
      length[line]++;
      changed.set(line);
    }

    private void note(int entry, boolean gone) {
      length[lineOf.getInt(entry)] -= gone ? 1 : 0;
      changed.set(lineOf.getInt(entry));
    }
  }

  SparseProgram(int variables, int rowCount) {
    cost = new double[variables];
    lower = new double[variables];
    upper = new double[variables];
    rowLower = new double[rowCount];
    rowUpper = new double[rowCount];
    columns = new Lines(variables);
    rows = new Lines(rowCount);
  }

  /** Returns a + b, or 0 where they cancel. */
  static double sum(double a, double b) {
    return Math.abs(a + b) < ROUNDING * Math.abs(a) ? 0 : a + b;
  }

  /** Adds an entry that is not there yet. */
  void insert(int row, int variable, double coefficient) {
    if (coefficient != 0) {
      coefficients.add(coefficient);
      rows.link(row);
      columns.link(variable);
    }
  }

  /** Adds to an entry, which may be there already. */
  void add(int row, int variable, double amount) {
    boolean byRow = rows.length(row) < columns.length(variable);
    for (int entry : byRow ? rows.entries(row) : columns.entries(variable)) {
      if (rows.lineOf.getInt(entry) == row && columns.lineOf.getInt(entry) == variable) {
        set(entry, sum(coefficients.getDouble(entry), amount));
        return;
      }
    }
    insert(row, variable, amount);
  }

  private void set(int entry, double coefficient) {
    coefficients.set(entry, coefficient);
    rows.note(entry, coefficient == 0);
    columns.note(entry, coefficient == 0);
  }

  /** Moves a constant from a row's terms into its bounds. */
  void shift(int row, double constant) {
    rowLower[row] = sum(rowLower[row], -constant);
    rowUpper[row] = sum(rowUpper[row], -constant);
  }

  boolean isEquality(int row) {
    return rowLower[row] == rowUpper[row];
  }
}
