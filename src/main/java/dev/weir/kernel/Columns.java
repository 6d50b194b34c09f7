package dev.weir.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/**
 * A shard's variables and their one-variable terms, column by column. Rows are numbered with the
 * coupling ones first, then the local ones, and the objective last.
 *
 * @param lower the variables' lower bounds, tightened to their terms' domains and their sets
 * @param upper likewise
 * @param cost the plain linear part of the objective
 * @param linearStart where each variable's plain linear entries in constraints begin
 * @param curveStart where each variable's other terms begin
 */
record Columns(
    double[] lower,
    double[] upper,
    double[] cost,
    int[] linearStart,
    int[] linearRow,
    double[] linearCoefficient,
    int[] curveStart,
    Curves curves) {
  int count() {
    return lower.length;
  }

  /** Returns a copy of some columns. */
  Columns select(int[] variables) {
    int[] linearStarts = new int[variables.length + 1];
    int[] curveStarts = new int[variables.length + 1];
    int[] entries = gather(linearStart, variables, linearStarts);
    int[] terms = gather(curveStart, variables, curveStarts);
    return new Columns(
        Iterates.select(lower, variables),
        Iterates.select(upper, variables),
        Iterates.select(cost, variables),
        linearStarts,
        Arrays.stream(entries).map(e -> linearRow[e]).toArray(),
        Iterates.select(linearCoefficient, entries),
        curveStarts,
        curves.select(terms));
  }

  /** Returns the positions of some variables' terms, and writes where each one's begin in those. */
  private static int[] gather(int[] start, int[] variables, int[] newStart) {
    IntArrayList positions = new IntArrayList();
    for (int i = 0; i < variables.length; i++) {
      for (int at = start[variables[i]]; at < start[variables[i] + 1]; at++) {
        positions.add(at);
      }
      newStart[i + 1] = positions.size();
    }
    return positions.toIntArray();
  }

  double clip(int variable, double value) {
    return Math.max(lower[variable], Math.min(upper[variable], value));
  }

  boolean isCurved(int variable) {
    return curveStart[variable] < curveStart[variable + 1];
  }

  /** Returns the weighted sum of a variable's plain linear coefficients. */
  double linearSlope(int variable, Weights weights) {
    double[] weight = weights.plain;
    double slope = cost[variable] * weights.objective();
    for (int e = linearStart[variable], end = linearStart[variable + 1]; e < end; e++) {
      slope += linearCoefficient[e] * weight[linearRow[e]];
    }
    return slope;
  }

  /** Returns the sum of the absolute parts of a variable's weighted slope at {@code x}. */
  double slopeParts(int variable, double x, Weights weights) {
    double sum = Math.abs(cost[variable] * weights.objective());
    for (int e = linearStart[variable]; e < linearStart[variable + 1]; e++) {
      sum += Math.abs(linearCoefficient[e] * weights.plain[linearRow[e]]);
    }
    for (int t = curveStart[variable]; t < curveStart[variable + 1]; t++) {
      double part = Math.abs(curves.weight(t, weights) * curves.slope(t, x, 1));
      sum += Double.isFinite(part) ? part : 0;
    }
    return sum;
  }

  /** Returns the value halfway from {@code x} to 0, or to the variable's bound nearest 0. */
  double halfway(int variable, double x) {
    return (x + clip(variable, 0)) / 2;
  }

  /** Adds a variable's terms at {@code x} to the activities of the constraints. */
  void scatter(int variable, double x, double[] activity) {
    if (x != 0) {
      for (int e = linearStart[variable], end = linearStart[variable + 1]; e < end; e++) {
        activity[linearRow[e]] += linearCoefficient[e] * x;
      }
    }
    int objective = activity.length - 1;
    for (int t = curveStart[variable], end = curveStart[variable + 1]; t < end; t++) {
      int row = curves.row()[t];
      if (row != objective) {
        activity[row] += curves.value(t, x);
      }
    }
  }
}
