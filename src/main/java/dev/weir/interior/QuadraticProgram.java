package dev.weir.interior;

import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.stream.DoubleStream;

/**
 * Minimise cost · x + xᵀQx / 2, with bounds on x and on the rows Ax. The variables are numbered
 * first and the rows after them, so that one symmetric matrix [Q Aᵀ; A 0] holds both.
 *
 * @param lower the bounds of the variables, and then of the rows
 * @param upper likewise
 * @param first each entry's variable
 * @param second its row or other variable; an entry stands for its mirror image too
 */
public record QuadraticProgram(
    double[] cost, double[] lower, double[] upper, int[] first, int[] second, double[] entry)
    implements Serializable {
  /** Returns the number of variables. */
  public int variables() {
    return cost.length;
  }

  /** Returns the number of variables and rows. */
  public int size() {
    return lower.length;
  }

  boolean isLinear() {
    return Arrays.stream(second).allMatch(i -> i >= variables());
  }

  /** Writes Qx + Aᵀw and then Ax, for the vector of x and then w. */
  void times(double[] vector, double[] product) {
    Arrays.fill(product, 0);
    for (int e = 0; e < entry.length; e++) {
      int i = first[e];
      int j = second[e];
      product[i] += entry[e] * vector[j];
      if (i != j) {
        product[j] += entry[e] * vector[i];
      }
    }
  }

  /** Returns, for each variable and row, the others that it shares an entry with. */
  int[][] neighbours() {
    int[] count = new int[size()];
    for (int e = 0; e < entry.length; e++) {
      count[first[e]]++;
      count[second[e]]++;
    }
    int[][] neighbours = new int[size()][];
    Arrays.setAll(neighbours, i -> new int[count[i]]);
    for (int e = 0; e < entry.length; e++) {
      neighbours[first[e]][--count[first[e]]] = second[e];
      neighbours[second[e]][--count[second[e]]] = first[e];
    }
    int[] seenBy = new int[size()];
    Arrays.fill(seenBy, -1);
    Arrays.setAll(neighbours, i -> distinct(neighbours[i], i, seenBy));
    return neighbours;
  }

  private static int[] distinct(int[] nodes, int own, int[] seenBy) {
    int kept = 0;
    seenBy[own] = own;
    for (int node : nodes) {
      if (seenBy[node] != own) {
        seenBy[node] = own;
        nodes[kept++] = node;
      }
    }
    return kept == nodes.length ? nodes : Arrays.copyOf(nodes, kept);
  }

  /**
   * Returns the program of the least total violation, whose weights prove any infeasibility. It has
   * two more variables for each row, which move the row up and down.
   */
  public QuadraticProgram leastViolation() {
    double[] units = ProgramUnits.balanced(this).units();
    Builder elastic = new Builder();
    for (int j = 0; j < variables(); j++) {
      elastic.addVariable(0, lower[j], upper[j]);
    }
    for (int i = variables(); i < size(); i++) {
      int row = elastic.addRow(lower[i], upper[i]);
      for (int side : new int[] {-1, 1}) {
        elastic.addEntry(elastic.addVariable(1, 0, Double.POSITIVE_INFINITY), row, side * units[i]);
      }
    }
    for (int e = 0; e < entry.length; e++) {
      if (second[e] >= variables()) {
        elastic.addEntry(first[e], second[e] - variables(), entry[e]);
      }
    }
    return elastic.build();
  }

  /** Returns the program of the steepest ray: a short direction with Qd = 0 that no bound stops. */
  public QuadraticProgram steepestRay() {
    double[] units = ProgramUnits.balanced(this).units();
    Builder cone = new Builder();
    for (int j = 0; j < variables(); j++) {
      cone.addVariable(
          cost[j],
          Double.isFinite(lower[j]) ? 0 : -units[j],
          Double.isFinite(upper[j]) ? 0 : units[j]);
    }
    for (int i = variables(); i < size(); i++) {
      cone.addRow(
          Double.isFinite(lower[i]) ? 0 : lower[i], Double.isFinite(upper[i]) ? 0 : upper[i]);
    }
    int rows = cone.rows();
    for (int j = 0; j < variables(); j++) {
      cone.addRow(0, 0);
    }
    for (int e = 0; e < entry.length; e++) {
      int row = second[e] - variables();
      cone.addEntry(first[e], row < 0 ? rows + second[e] : row, entry[e]);
      if (row < 0 && second[e] != first[e]) {
        cone.addEntry(second[e], rows + first[e], entry[e]);
      }
    }
    return cone.build();
  }

  /** Collects a program. Here the variables and the rows are each numbered from 0. */
  public static final class Builder {
    private final DoubleArrayList cost = new DoubleArrayList();
    private final DoubleArrayList lower = new DoubleArrayList();
    private final DoubleArrayList upper = new DoubleArrayList();
    private final DoubleArrayList rowLower = new DoubleArrayList();
    private final DoubleArrayList rowUpper = new DoubleArrayList();
    private final IntArrayList first = new IntArrayList();

    /** A variable's number, or the complement of a row's. */
    private final IntArrayList second = new IntArrayList();

    private final DoubleArrayList entry = new DoubleArrayList();

    public int variables() {
      return cost.size();
    }

    public int rows() {
      return rowLower.size();
    }

    /** Adds another program, whose first {@code shared} rows are this one's first rows. */
    public void append(QuadraticProgram part, int shared) {
      int count = part.variables();
      int firstVariable = variables();
      int rowShift = rows() - shared;
      for (int j = 0; j < count; j++) {
        addVariable(part.cost[j], part.lower[j], part.upper[j]);
      }
      for (int i = count + shared; i < part.size(); i++) {
        addRow(part.lower[i], part.upper[i]);
      }
      for (int e = 0; e < part.entry.length; e++) {
        int row = part.second[e] - count;
        add(
            firstVariable + part.first[e],
            row < 0 ? firstVariable + part.second[e] : ~(row < shared ? row : row + rowShift),
            part.entry[e]);
      }
    }

    /** Adds a variable, and returns its number. */
    public int addVariable(double slope, double least, double most) {
      cost.add(slope);
      lower.add(least);
      upper.add(most);
      return cost.size() - 1;
    }

    /** Adds a row, and returns its number. */
    public int addRow(double least, double most) {
      rowLower.add(least);
      rowUpper.add(most);
      return rowLower.size() - 1;
    }

    /** Adds coefficient · x[variable] to a row. */
    public void addEntry(int variable, int row, double coefficient) {
      add(variable, ~row, coefficient);
    }

    /** Adds coefficient · x[variable] to the objective. */
    public void addCost(int variable, double coefficient) {
      cost.set(variable, cost.getDouble(variable) + coefficient);
    }

    /** Adds coefficient · x[variable] · x[other] to the objective. */
    public void addProduct(int variable, int other, double coefficient) {
      add(variable, other, variable == other ? 2 * coefficient : coefficient);
    }

    private void add(int variable, int other, double value) {
      if (value != 0) {
        first.add(variable);
        second.add(other);
        entry.add(value);
      }
    }

    public QuadraticProgram build() {
      return new QuadraticProgram(
          cost.toDoubleArray(),
          DoubleStream.concat(lower.doubleStream(), rowLower.doubleStream()).toArray(),
          DoubleStream.concat(upper.doubleStream(), rowUpper.doubleStream()).toArray(),
          first.toIntArray(),
          second.intStream().map(other -> other < 0 ? cost.size() + ~other : other).toArray(),
          entry.toDoubleArray());
    }
  }
}
