package dev.weir.kernel.layout;

import dev.weir.binary.Doubles;
import dev.weir.binary.Ints;
import dev.weir.kernel.core.Iterates;
import dev.weir.kernel.core.Weights;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;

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
public record Columns(
    Doubles lower,
    Doubles upper,
    Doubles cost,
    Ints linearStart,
    int[] linearRow,
    double[] linearCoefficient,
    Ints curveStart,
    Curves curves)
    implements Serializable {
  public int count() {
    return lower.size();
  }

  /** Returns a copy of some columns. */
  public Columns select(int[] variables) {
    Ints linearStarts = new Ints(variables.length + 1);
    Ints curveStarts = new Ints(variables.length + 1);
    int[] entries = gather(linearStart, variables, linearStarts);
    int[] terms = gather(curveStart, variables, curveStarts);
    int[] rows = new int[entries.length];
    for (int i = 0; i < rows.length; i++) {
      rows[i] = linearRow[entries[i]];
    }
    return new Columns(
        lower.select(variables),
        upper.select(variables),
        cost.select(variables),
        linearStarts,
        rows,
        Iterates.select(linearCoefficient, entries),
        curveStarts,
        curves.select(terms));
  }

  /** Returns the positions of some variables' terms, and lists where each one's begin in those. */
  private static int[] gather(Ints start, int[] variables, Ints newStart) {
    IntArrayList positions = new IntArrayList(variables.length);
    newStart.add(0);
    for (int variable : variables) {
      for (int at = start.get(variable); at < start.get(variable + 1); at++) {
        positions.add(at);
      }
      newStart.add(positions.size());
    }
    return positions.toIntArray();
  }

  public double clip(int variable, double value) {
    return Math.max(lower.get(variable), Math.min(upper.get(variable), value));
  }

  public boolean isCurved(int variable) {
    return curveStart.get(variable) < curveStart.get(variable + 1);
  }

  /** Returns the weighted sum of a variable's plain linear coefficients. */
  public double linearSlope(int variable, Weights weights) {
    double[] weight = weights.plain();
    double slope = cost.get(variable) * weights.objective();
    for (int e = linearStart.get(variable), end = linearStart.get(variable + 1); e < end; e++) {
      slope += linearCoefficient[e] * weight[linearRow[e]];
    }
    return slope;
  }

  /** Does the same for a range, in a loop so short that many weights are fetched at once. */
  public void linearSlopes(int from, int to, Weights weights, double[] slopes) {
    double[] weight = weights.plain();
    double objective = weights.objective();
    for (int j = from, e = linearStart.get(from); j < to; j++) {
      double slope = cost.get(j) * objective;
      for (int end = linearStart.get(j + 1); e != end; e++) {
        slope += linearCoefficient[e] * weight[linearRow[e]];
      }
      slopes[j - from] = slope;
    }
  }

  /** Returns the sum of the absolute parts of a variable's weighted slope at {@code x}. */
  public double slopeParts(int variable, double x, Weights weights) {
    double sum = Math.abs(cost.get(variable) * weights.objective());
    for (int e = linearStart.get(variable); e < linearStart.get(variable + 1); e++) {
      sum += Math.abs(linearCoefficient[e] * weights.plain()[linearRow[e]]);
    }
    for (int t = curveStart.get(variable); t < curveStart.get(variable + 1); t++) {
      double part = Math.abs(curves.weight(t, weights) * curves.slope(t, x, 1));
      sum += Double.isFinite(part) ? part : 0;
    }
    return sum;
  }

  /** Returns the least move that changes the argument of one of a variable's curves by 1, or 1. */
  public double unit(int variable) {
    double steepest = 0;
    for (int t = curveStart.get(variable); t < curveStart.get(variable + 1); t++) {
      steepest = Math.max(steepest, Math.abs(curves.scale().get(t)));
    }
    return steepest > 0 ? 1 / steepest : 1;
  }

  /** Returns the value halfway from {@code x} to 0, or to the variable's bound nearest 0. */
  public double halfway(int variable, double x) {
    return (x + clip(variable, 0)) / 2;
  }

  /** Adds a variable's terms at {@code x} to the activities of the constraints. */
  public void scatter(int variable, double x, double[] activity) {
    for (int e = linearStart.get(variable); x != 0 && e < linearStart.get(variable + 1); e++) {
      activity[linearRow[e]] += linearCoefficient[e] * x;
    }
    scatterCurves(variable, x, activity);
  }

  /** Adds the plain linear entries of a range of variables, whose values start at {@code first}. */
  public void scatterLinear(int from, int to, double[] values, int first, double[] activity) {
    for (int j = from, e = linearStart.get(from); j < to; j++) {
      double x = values[first + j - from];
      for (int end = linearStart.get(j + 1); e != end; e++) {
        activity[linearRow[e]] += linearCoefficient[e] * x;
      }
    }
  }

  public void scatterCurves(int variable, double x, double[] activity) {
    int objective = activity.length - 1;
    for (int t = curveStart.get(variable), end = curveStart.get(variable + 1); t < end; t++) {
      int row = curves.row().get(t);
      if (row != objective) {
        activity[row] += curves.value(t, x);
      }
    }
  }
}
