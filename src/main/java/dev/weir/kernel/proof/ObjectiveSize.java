package dev.weir.kernel.proof;

import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.step.CustomStep;
import dev.weir.model.BlockFunction;
import java.util.Arrays;

/**
 * How much of the objective the variables account for at a point: twice its change when each goes
 * halfway to 0. That is c · x for a linear objective. No constant adds to it, wherever it is
 * written, and no pole at 0 swells it.
 */
public final class ObjectiveSize {
  private double net;
  private double gross;

  /** Measures a shard's share. */
  public ObjectiveSize(ProgramShard shard, double[] x) {
    Columns columns = shard.layout().columns();
    Curves curves = columns.curves();
    int objective = shard.layout().rows();
    for (int j = 0; j < x.length; j++) {
      double half = x[j] == 0 ? 0 : columns.halfway(j, x[j]);
      add(2 * columns.cost().get(j) * (x[j] - half));
      for (int t = columns.curveStart().get(j);
          half != x[j] && t < columns.curveStart().get(j + 1);
          t++) {
        add(
            curves.row().get(t) == objective
                ? 2 * (curves.value(t, x[j]) - curves.value(t, half))
                : 0);
      }
    }
    for (Group group : shard.layout().groups().general()) {
      QuadraticForm form = group.form();
      for (int t = 0; form != null && t < form.count(); t++) {
        int first = form.first()[t];
        int partner = form.partner(t);
        double half = columns.halfway(partner, x[partner]);
        double change =
            form.quadratic(t) * (x[first] * x[partner] - columns.halfway(first, x[first]) * half)
                + form.linear(t) * (x[partner] - half);
        add(form.row()[t] == objective ? 2 * change : 0);
      }
      BlockFunction cost = group.cost();
      add(cost == null ? 0 : of(columns, group, cost, x));
    }
  }

  /** Measures a caller's own cost. */
  static double of(Columns columns, Group group, BlockFunction cost, double[] x) {
    double[] half = new double[group.size()];
    Arrays.setAll(half, i -> columns.halfway(group.start() + i, x[group.start() + i]));
    return 2 * (CustomStep.value(cost, CustomStep.slice(group, x)) - CustomStep.value(cost, half));
  }

  private void add(double change) {
    if (Double.isFinite(change)) {
      net += change;
      gross += Math.abs(change);
    }
  }

  /** Returns the sum over the terms. */
  public double net() {
    return net;
  }

  /** Returns that sum with each term taken as positive. */
  public double gross() {
    return gross;
  }
}
