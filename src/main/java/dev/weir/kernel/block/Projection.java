package dev.weir.kernel.block;

import java.util.Arrays;

/**
 * Finds the point of a box with E x = b that is nearest a target, in the distance Σ (Δx)² / τ.
 * Under the rows' weights y each x is its target less τ Eᵀy, clipped, so the dual is a concave
 * function of y in quadratic pieces. Newton's method with an exact line search finds the right
 * piece, and from the last step's weights it is usually there already.
 *
 * <p>The dual has a slight proximal term, as in the method of multipliers. So its matrix is never
 * singular, and where no point meets the rows the weights grow along a proof of that.
 *
 * <p>The arrays are filled for one block after another.
 */
final class Projection {
  /** The proximal term's share of a row's Σ a² τ; the rows are missed by this share of a move. */
  private static final double DAMPING = 1e-12;

  /** Rows that can be met are missed by about that share, and others by far more than this. */
  private static final double MET = 1e-7;

  // For each column.
  /** The target less τ Eᵀy. */
  final double[] unclipped;

  final double[] tau;
  final double[] lower;
  final double[] upper;

  // For each row.
  final double[] bound;
  final double[] weight;

  private final double[] damping;
  private final double[] residual;
  private final double[] direction;
  private final double[] moved;
  private final double[] matrix;
  private final double[] fall;

  // Along the direction: where a variable meets a bound, and how the curvature changes there.
  private final double[] kink;
  private final double[] bend;
  private int kinks;

  Projection(int columns, int rows, int factorSize) {
    unclipped = new double[columns];
    tau = new double[columns];
    lower = new double[columns];
    upper = new double[columns];
    fall = new double[columns];
    kink = new double[2 * columns];
    bend = new double[2 * columns];
    bound = new double[rows];
    weight = new double[rows];
    damping = new double[rows];
    residual = new double[rows];
    direction = new double[rows];
    moved = new double[rows];
    matrix = new double[factorSize];
  }

  double value(int j) {
    return Math.max(lower[j], Math.min(upper[j], unclipped[j]));
  }

  /** Returns each row's Σ a² τ over the first so many columns, until the next run. */
  double[] stiffness(BlockPattern pattern, double[] entries, int first, int columns) {
    Arrays.fill(damping, 0, pattern.rows, 0);
    for (int j = 0, e = 0; j < columns; j++) {
      for (int end = pattern.start[j + 1]; e != end; e++) {
        damping[pattern.row[e]] += entries[first + e] * entries[first + e] * tau[j];
      }
    }
    return damping;
  }

  /** Projects a block whose entries begin at {@code first}. */
  void run(BlockPattern pattern, double[] entries, int first) {

    Arrays.fill(moved, 0, pattern.rows, 0);
    stiffness(pattern, entries, first, pattern.columns);
    for (int i = 0; i < pattern.rows; i++) {
      damping[i] *= DAMPING;
    }
    // Each step finds at least one piece, so this many fail only by going round in rounding.
    for (int left = 10 + 2 * pattern.columns; left > 0; left--) {

      linearize(pattern, entries, first);
      System.arraycopy(residual, 0, direction, 0, pattern.rows);
      pattern.solve(matrix, damping, direction);
      double rise = 0;
      for (int i = 0; i < pattern.rows; i++) {
        rise += direction[i] * residual[i];
      }
      if (!(rise > 0)) {
        return;
      }
      findKinks(pattern, entries, first);
      boolean samePiece = kinks == 0;
      double length = samePiece ? 1 : search(rise);
      for (int j = 0; j < pattern.columns; j++) {
        unclipped[j] -= length * fall[j];
      }
      for (int i = 0; i < pattern.rows; i++) {
        weight[i] += length * direction[i];
        moved[i] += length * direction[i];
      }
      if (samePiece) {
        return;
      }
    }
  }

  /** Returns whether the last run has met the rows, to within what the proximal term leaves. */
  boolean meetsRows(BlockPattern pattern, double[] entries, int first) {
    double terms = 0;
    for (int j = 0, e = 0; j < pattern.columns; j++) {
      for (int end = pattern.start[j + 1]; e != end; e++) {
        terms += Math.abs(entries[first + e] * value(j));
      }
    }
    double missed = 0;
    for (int i = 0; i < pattern.rows; i++) {
      missed += Math.abs(damping[i] * moved[i]);
    }
    return missed <= MET * terms;
  }

  /** Sets the dual's gradient, and its matrix E τ Eᵀ over the variables inside their bounds. */
  private void linearize(BlockPattern pattern, double[] entries, int first) {
    int[] start = pattern.start;
    int[] row = pattern.row;
    Arrays.fill(matrix, 0, pattern.factorSize(), 0);
    Arrays.fill(residual, 0, pattern.rows, 0);
    for (int j = 0, e = 0; j < pattern.columns; j++) {
      double x = value(j);
      for (int end = start[j + 1]; e != end; e++) {
        residual[row[e]] += entries[first + e] * x;
      }
      if (x == unclipped[j]) {
        pattern.addColumn(j, tau[j], entries, first, matrix);
      }
    }
    for (int i = 0; i < pattern.rows; i++) {
      matrix[i] += damping[i];
      residual[i] -= bound[i] + damping[i] * moved[i];
    }
  }

  /** Notes how far each variable falls in a whole step, and where it passes a bound on the way. */
  private void findKinks(BlockPattern pattern, double[] entries, int first) {
    int[] start = pattern.start;
    int[] row = pattern.row;
    kinks = 0;
    for (int j = 0, e = 0; j < pattern.columns; j++) {
      double slope = 0;
      for (int end = start[j + 1]; e != end; e++) {
        slope += entries[first + e] * direction[row[e]];
      }
      fall[j] = tau[j] * slope;
      double from = unclipped[j];
      double to = from - fall[j];
      if (from < lower[j] != to < lower[j]) {
        addKink((from - lower[j]) / fall[j], (from < lower[j] ? slope : -slope) * fall[j]);
      }
      if (from > upper[j] != to > upper[j]) {
        addKink((from - upper[j]) / fall[j], (from > upper[j] ? slope : -slope) * fall[j]);
      }
    }
  }

  private void addKink(double at, double change) {
    kink[kinks] = at;
    bend[kinks++] = change;
  }

  /** Returns the best length up to 1, for a Newton step whose slope at 0 is {@code rise}. */
  private double search(double rise) {
    double at = 0;
    double slope = rise;
    double curvature = rise;
    for (; kinks > 0; kinks--) {
      int next = 0;
      for (int k = 1; k < kinks; k++) {
        next = kink[k] < kink[next] ? k : next;
      }
      double there = slope - curvature * (kink[next] - at);
      if (there <= 0) {
        break;
      }
      slope = there;
      at = kink[next];
      curvature += bend[next];
      kink[next] = kink[kinks - 1];
      bend[next] = bend[kinks - 1];
    }
    return curvature * (1 - at) > slope ? at + slope / curvature : 1;
  }
}
