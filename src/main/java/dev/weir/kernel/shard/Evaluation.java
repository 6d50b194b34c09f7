package dev.weir.kernel.shard;

import dev.weir.binary.Doubles;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.step.CustomStep;
import dev.weir.model.BlockFunction;

/**
 * A shard's share of every row at one point, with the objective last.
 *
 * @param activity the sum of each row's terms
 * @param magnitude the sum of their absolute values
 * @param setExcess how far the point lies outside its sets
 */
public record Evaluation(double[] activity, double[] magnitude, double setExcess) {
  /** Evaluates a point of the shard. */
  public static Evaluation of(ProgramShard shard, double[] x) {
    return of(shard.layout, x);
  }

  static Evaluation of(ShardLayout layout, double[] x) {
    Evaluation sums =
        new Evaluation(new double[layout.rows() + 1], new double[layout.rows() + 1], 0);
    Columns columns = layout.columns();
    for (int j = 0; j < columns.count(); j++) {
      if (x[j] == 0 && !columns.isCurved(j)) {
        continue;
      }
      sums.add(layout.rows(), columns.cost().get(j) * x[j]);
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        sums.add(columns.linearRow()[e], columns.linearCoefficient()[e] * x[j]);
      }
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        sums.add(columns.curves().row().get(t), columns.curves().value(t, x[j]));
      }
    }
    double excess = 0;
    for (Group group : layout.groups()) {
      QuadraticForm form = group.form();
      for (int t = 0; form != null && t < form.count(); t++) {
        sums.add(form.row()[t], form.value(t, x));
      }
      BlockFunction cost = group.cost();
      if (cost != null) {
        sums.add(layout.rows(), CustomStep.value(cost, CustomStep.slice(group, x)));
      }
      for (Group.Region set : group.sets()) {
        excess = Math.max(excess, set.excess(x));
      }
    }
    return new Evaluation(sums.activity, sums.magnitude, excess);
  }

  /** Returns a copy of a point, moved into its bounds where rounding has left it just outside. */
  public static double[] clipped(ProgramShard shard, double[] x) {
    double[] inside = new double[x.length];
    Doubles lower = shard.layout.columns().lower();
    Doubles upper = shard.layout.columns().upper();
    for (int j = 0; j < x.length; j++) {
      inside[j] = x[j] <= lower.get(j) ? lower.get(j) : x[j] > upper.get(j) ? upper.get(j) : x[j];
    }
    return inside;
  }

  public void add(int row, double term) {
    activity[row] += term;
    magnitude[row] += Math.abs(term);
  }

  public double objective() {
    return activity[activity.length - 1];
  }

  /** Returns the first rows' activities, then their magnitudes, then room for more numbers. */
  public double[] leadingRows(int rows, int room) {
    double[] packed = new double[2 * rows + room];
    System.arraycopy(activity, 0, packed, 0, rows);
    System.arraycopy(magnitude, 0, packed, rows, rows);
    return packed;
  }
}
