package dev.weir;

import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.model.Term;
import dev.weir.model.Variable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.apache.commons.math3.fraction.BigFraction;

/**
 * The two-phase simplex method with Bland's rule, in fractions, for tiny linear programs that are
 * minimised. A solver in floating point has tolerances that thin margins would defeat.
 */
final class ExactSimplex {
  final Status status;
  final double optimum;

  /** Rows a · y ≤ b, where each variable is the difference of two y ≥ 0. */
  private final List<BigFraction[]> tableau = new ArrayList<>();

  private final List<Integer> basis = new ArrayList<>();
  private final int columns;
  private final int artificial;
  private final int right;

  ExactSimplex(Program program) {
    List<String> names = program.variables().stream().map(Variable::name).toList();
    columns = 2 * names.size();
    artificial = columns + 2 * (names.size() + program.constraints().size());
    right = artificial + 1;
    Map<String, double[]> rows = new HashMap<>();
    rows.put(null, new double[names.size()]);
    program.constraints().forEach(row -> rows.put(row.name(), new double[names.size()]));
    for (Term term : program.terms()) {
      rows.get(term.row())[names.indexOf(term.variable())] += term.coefficient();
    }
    for (Constraint row : program.constraints()) {
      limit(rows.get(row.name()), row.lower(), row.upper());
    }
    for (Variable variable : program.variables()) {
      double[] own = names.stream().mapToDouble(n -> n.equals(variable.name()) ? 1 : 0).toArray();
      limit(own, variable.lower(), variable.upper());
    }
    BigFraction[] cost = row(rows.get(null), 1, 0);
    status = !becomeFeasible() ? Status.INFEASIBLE : minimize(cost, artificial);
    optimum = -cost[right].doubleValue();
  }

  private void limit(double[] coefficients, double lower, double upper) {
    for (int side : new int[] {-1, 1}) {
      double bound = side < 0 ? lower : upper;
      if (Double.isFinite(bound)) {
        BigFraction[] row = row(coefficients, side, bound);
        basis.add(columns + tableau.size());
        row[columns + tableau.size()] = BigFraction.ONE;
        row[artificial] = BigFraction.MINUS_ONE;
        tableau.add(row);
      }
    }
  }

  private BigFraction[] row(double[] coefficients, int side, double bound) {
    BigFraction[] row = new BigFraction[right + 1];
    Arrays.fill(row, BigFraction.ZERO);
    for (int j = 0; j < columns; j++) {
      row[j] = new BigFraction((j % 2 == 0 ? side : -side) * coefficients[j / 2] + 0.0);
    }
    row[right] = new BigFraction(side * bound + 0.0);
    return row;
  }

  /** Minimises one artificial variable that loosens every row, and drives it out of the basis. */
  private boolean becomeFeasible() {
    int worst =
        IntStream.range(0, tableau.size())
            .filter(i -> sign(tableau.get(i)[right]) < 0)
            .reduce((i, k) -> tableau.get(i)[right].compareTo(tableau.get(k)[right]) <= 0 ? i : k)
            .orElse(-1);
    if (worst < 0) {
      return true;
    }
    BigFraction[] cost = row(new double[columns / 2], 1, 0);
    cost[artificial] = BigFraction.ONE;
    pivot(worst, artificial);
    minimize(cost, right);
    int row = basis.indexOf(artificial);
    if (row >= 0 && sign(cost[right]) == 0) {
      pivot(
          row,
          IntStream.range(0, artificial)
              .filter(j -> sign(tableau.get(row)[j]) != 0)
              .findFirst()
              .orElseThrow());
    }
    return sign(cost[right]) == 0;
  }

  private Status minimize(BigFraction[] cost, int usable) {
    while (true) {
      for (int i = 0; i < tableau.size(); i++) {
        eliminate(cost, tableau.get(i), basis.get(i));
      }
      int enters = IntStream.range(0, usable).filter(j -> sign(cost[j]) < 0).findFirst().orElse(-1);
      if (enters < 0) {
        return Status.OPTIMAL;
      }
      int leaves =
          IntStream.range(0, tableau.size())
              .filter(i -> sign(tableau.get(i)[enters]) > 0)
              .boxed()
              .min(
                  Comparator.comparing(
                          (Integer i) -> tableau.get(i)[right].divide(tableau.get(i)[enters]))
                      .thenComparing(basis::get))
              .orElse(-1);
      if (leaves < 0) {
        return Status.UNBOUNDED;
      }
      pivot(leaves, enters);
    }
  }

  private void pivot(int leaves, int enters) {
    BigFraction[] row = tableau.get(leaves);
    BigFraction pivot = row[enters];
    Arrays.setAll(row, j -> row[j].divide(pivot));
    tableau.stream().filter(other -> other != row).forEach(other -> eliminate(other, row, enters));
    basis.set(leaves, enters);
  }

  private static void eliminate(BigFraction[] target, BigFraction[] row, int column) {
    BigFraction factor = target[column];
    for (int j = 0; j < row.length && sign(factor) != 0; j++) {
      target[j] = sign(row[j]) == 0 ? target[j] : target[j].subtract(factor.multiply(row[j]));
    }
  }

  private static int sign(BigFraction value) {
    return value.getNumerator().signum();
  }
}
