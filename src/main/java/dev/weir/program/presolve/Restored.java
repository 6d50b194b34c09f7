package dev.weir.program.presolve;

import dev.weir.program.presolve.SparseProgram.Line;

/**
 * An answer on its way back through the {@link Reduction}s. Entries of what is still removed are 0.
 * The same steps restore a proof of infeasibility, which has no objective, and a ray, which has no
 * constants.
 */
final class Restored {
  final double[] x;
  final double[] weights;

  /** 1, or 0 for a proof of infeasibility. */
  final double objective;

  private final boolean ray;

  /** Each variable's slope without its curves, and the sum of that one's absolute parts. */
  private final double[] slope;

  private final double[] parts;

  Restored(int variables, int rows, double objective, boolean ray) {
    this.x = new double[variables];
    this.weights = new double[rows];
    this.objective = objective;
    this.ray = ray;
    this.slope = new double[variables];
    this.parts = new double[variables];
  }

  /** Returns a bound or a constant as it counts: along a ray, a finite one is 0. */
  double level(double constant) {
    return ray && Double.isFinite(constant) ? 0 : constant;
  }

  /** Works out a variable's slope under the weights so far. */
  void price(int variable, double cost, Line column) {
    slope[variable] = 0;
    parts[variable] = 0;
    tilt(variable, objective * cost);
    for (int i = 0; i < column.size(); i++) {
      tilt(variable, column.value()[i] * weights[column.index()[i]]);
    }
  }

  void tilt(int variable, double amount) {
    slope[variable] += amount;
    parts[variable] += Math.abs(amount);
  }

  /** Returns a variable's slope with that of its curves, or 0 if it is rounding. */
  double slope(int variable, double curves) {
    double sum = slope[variable] + objective * curves;
    return Math.abs(sum) <= SparseProgram.ROUNDING * parts[variable] ? 0 : sum;
  }

  /** Returns a row's activity less a bound, or 0 if it is rounding. */
  double excess(Line row, double bound) {
    double sum = -level(bound);
    double terms = 0;
    for (int i = 0; i < row.size(); i++) {
      sum += row.value()[i] * x[row.index()[i]];
      terms += Math.abs(row.value()[i] * x[row.index()[i]]);
    }
    return Math.abs(sum) <= SparseProgram.ROUNDING * terms ? 0 : sum;
  }
}
