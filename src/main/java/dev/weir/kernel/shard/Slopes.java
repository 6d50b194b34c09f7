package dev.weir.kernel.shard;

import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.function.IntToDoubleFunction;

/** Bounds on |∂g/∂x| for each term of a shard's constraints: the |A| of a nonlinear program. */
final class Slopes {
  private Slopes() {}

  /** Takes one entry of |A|. A row and a variable may come together more than once. */
  interface Sink {
    void accept(int variable, int row, double slope);
  }

  /** Visits slopes that hold within {@code radius} of {@code x}, the objective's among them. */
  static void near(ShardLayout layout, double[] x, IntToDoubleFunction radius, Sink sink) {
    Columns columns = layout.columns();
    for (int j = 0; j < columns.count(); j++) {
      sink.accept(j, layout.rows(), Math.abs(columns.cost().get(j)));
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        sink.accept(j, columns.linearRow()[e], Math.abs(columns.linearCoefficient()[e]));
      }
    }
    curvedNear(layout, x, radius, sink);
  }

  /** Does the same for all but the plain linear terms. */
  static void curvedNear(ShardLayout layout, double[] x, IntToDoubleFunction radius, Sink sink) {
    Columns columns = layout.columns();
    Curves curves = columns.curves();
    for (int j = 0; j < columns.count(); j++) {
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        // Halfway to a bound at most, since the slope may be infinite there.
        double left = Math.max(x[j] - radius.applyAsDouble(j), (x[j] + columns.lower().get(j)) / 2);
        double right =
            Math.min(x[j] + radius.applyAsDouble(j), (x[j] + columns.upper().get(j)) / 2);
        sink.accept(
            j,
            curves.row().get(t),
            Math.max(finite(curves.slope(t, left, -1)), finite(curves.slope(t, right, 1))));
      }
    }
    products(layout, j -> Math.abs(x[j]) + radius.applyAsDouble(j), sink);
  }

  /** Visits slopes that hold on the whole box, for the constraints; they may be infinite. */
  static void everywhere(ShardLayout layout, Sink sink) {
    Columns columns = layout.columns();
    Curves curves = columns.curves();
    // A variable's terms in one row add up to a monotone slope, which is steepest at an end.
    double[] atLower = new double[layout.rows() + 1];
    double[] atUpper = new double[layout.rows() + 1];
    IntArrayList touched = new IntArrayList();
    for (int j = 0; j < columns.count(); j++) {
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        touched.add(columns.linearRow()[e]);
        atLower[columns.linearRow()[e]] += columns.linearCoefficient()[e];
        atUpper[columns.linearRow()[e]] += columns.linearCoefficient()[e];
      }
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        touched.add(curves.row().get(t));
        atLower[curves.row().get(t)] += curves.slope(t, columns.lower().get(j), 1);
        atUpper[curves.row().get(t)] += curves.slope(t, columns.upper().get(j), -1);
      }
      for (int i = 0; i < touched.size(); i++) {
        int row = touched.getInt(i);
        if (row < layout.rows()) {
          sink.accept(j, row, Math.max(Math.abs(atLower[row]), Math.abs(atUpper[row])));
        }
        atLower[row] = 0;
        atUpper[row] = 0;
      }
      touched.clear();
    }
    products(
        layout,
        j -> Math.max(Math.abs(columns.lower().get(j)), Math.abs(columns.upper().get(j))),
        (j, row, slope) -> {
          if (row < layout.rows()) {
            sink.accept(j, row, slope);
          }
        });
  }

  private static void products(ShardLayout layout, IntToDoubleFunction reach, Sink sink) {
    for (Group group : layout.groups().general()) {
      QuadraticForm form = group.form();
      for (int t = 0; form != null && t < form.count(); t++) {
        double quadratic = Math.abs(form.quadratic(t));
        sink.accept(
            form.first()[t], form.row()[t], quadratic * reach.applyAsDouble(form.partner(t)));
        sink.accept(
            form.partner(t),
            form.row()[t],
            quadratic * reach.applyAsDouble(form.first()[t]) + Math.abs(form.linear(t)));
      }
    }
  }

  private static double finite(double slope) {
    return Double.isFinite(slope) ? Math.abs(slope) : 0;
  }
}
