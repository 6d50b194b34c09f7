package dev.weir.kernel.shard;

import dev.weir.interior.QuadraticProgram;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.model.Builtin;

/** Writes a shard out as a quadratic program, where it is one. */
public final class QuadraticModel {
  private QuadraticModel() {}

  /** Returns whether the rows and sets are linear, and the objective linear or quadratic. */
  public static boolean fits(ProgramShard shard) {
    Curves curves = shard.layout.columns().curves();
    boolean fits = !shard.hasCurvedConstraints();
    for (int t = 0; fits && t < curves.count(); t++) {
      fits = curves.kind(t) == Builtin.Kind.LINEAR || curves.kind(t) == Builtin.Kind.SQUARE;
    }
    for (Group group : shard.layout.groups()) {
      fits &= group.cost() == null && group.sets().stream().allMatch(set -> set.shape().isLinear());
    }
    return fits;
  }

  /**
   * Returns a shard that {@link #fits}. The coupling rows come first, without their bounds; then
   * the local rows, and the sets. After the variables comes one that is fixed at 1, for the
   * constants.
   */
  public static QuadraticProgram of(ProgramShard shard) {
    ShardLayout layout = shard.layout;
    Columns columns = layout.columns();
    QuadraticProgram.Builder model = new QuadraticProgram.Builder();
    for (int k = -layout.coupling(); k < layout.local(); k++) {
      model.addRow(k < 0 ? 0 : shard.local.lower(k), k < 0 ? 0 : shard.local.upper(k));
    }
    for (int j = 0; j < columns.count(); j++) {
      model.addVariable(columns.cost().get(j), columns.lower().get(j), columns.upper().get(j));
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        model.addEntry(j, columns.linearRow()[e], columns.linearCoefficient()[e]);
      }
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        addCurve(layout, j, t, model);
      }
    }
    model.addVariable(0, 1, 1);
    for (Group group : layout.groups()) {
      QuadraticForm form = group.form();
      for (int t = 0; form != null && t < form.count(); t++) {
        model.addProduct(form.first()[t], form.partner(t), form.quadratic(t));
        model.addCost(form.partner(t), form.linear(t));
      }
      for (Group.Region set : group.sets()) {
        boolean exact = set.shape().isEquality();
        int row = model.addRow(exact ? set.size() : Double.NEGATIVE_INFINITY, set.size());
        for (int j = set.start(); j < set.end(); j++) {
          model.addEntry(j, row, 1);
        }
      }
    }
    return model.build();
  }

  private static void addCurve(ShardLayout layout, int j, int t, QuadraticProgram.Builder model) {
    Curves curves = layout.columns().curves();
    int row = curves.row().get(t);
    if (row < layout.rows()) {
      model.addEntry(j, row, curves.slope(t, 0, 1));
      model.addEntry(layout.columns().count(), row, curves.value(t, 0));
    } else {
      model.addCost(j, curves.slope(t, 0, 1));
      if (curves.kind(t) == Builtin.Kind.SQUARE) {
        model.addProduct(
            j, j, curves.coefficient().get(t) * curves.scale().get(t) * curves.scale().get(t));
      }
    }
  }
}
