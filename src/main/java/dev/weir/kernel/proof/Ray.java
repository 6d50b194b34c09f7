package dev.weir.kernel.proof;

import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.kernel.shard.ProgramShard;
import java.util.Arrays;

/** A direction of a shard's variables, as a candidate for a ray. */
public final class Ray {
  /** A form counts as flat along a direction if its terms cancel to this share. */
  private static final double FLAT = 1e-15;

  private final ShardLayout layout;
  private final double[] direction;
  private final Evaluation rise;
  private boolean possible = true;

  /** Takes a direction over, less what could not go on for ever. */
  public Ray(ProgramShard shard, double[] direction) {
    this.layout = shard.layout();
    this.direction = direction;
    this.rise = new Evaluation(new double[layout.rows() + 1], new double[layout.rows() + 1], 0);
    for (Group group : layout.groups()) {
      if (group.cost() != null) {
        Arrays.fill(direction, group.start(), group.end(), 0);
      }
    }
    for (int j = 0; j < direction.length; j++) {
      if (direction[j] != 0 && isOpen(j)) {
        addVariable(j);
      } else {
        direction[j] = 0;
      }
    }
    for (Group group : layout.groups()) {
      addGroup(group);
    }
  }

  /** Returns how far each variable has moved since the last restart. */
  public static double[] travel(ProgramShard shard) {
    return shard.x().travel();
  }

  public double[] direction() {
    return direction;
  }

  /** Returns how fast each row, and last the objective, rises far along the direction. */
  public Evaluation rise() {
    return rise;
  }

  /** Returns false if a set or a quadratic form rules the direction out. */
  public boolean isPossible() {
    return possible;
  }

  private boolean isOpen(int j) {
    Columns columns = layout.columns();
    boolean open =
        Double.isInfinite(direction[j] > 0 ? columns.upper().get(j) : columns.lower().get(j));
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      open &= !Double.isNaN(columns.curves().recession(t, direction[j]));
    }
    return open;
  }

  private void addVariable(int j) {
    Columns columns = layout.columns();
    rise.add(layout.rows(), columns.cost().get(j) * direction[j]);
    for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
      rise.add(columns.linearRow()[e], columns.linearCoefficient()[e] * direction[j]);
    }
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      rise.add(columns.curves().row().get(t), columns.curves().recession(t, direction[j]));
    }
  }

  private void addGroup(Group group) {
    for (Group.Region set : group.sets()) {
      double sum = Arrays.stream(direction, set.start(), set.end()).sum();
      double magnitude = Arrays.stream(direction, set.start(), set.end()).map(Math::abs).sum();
      possible &=
          (set.shape().isEquality() ? Math.abs(sum) : sum) <= Lagrangian.ROUNDING * magnitude;
    }
    QuadraticForm form = group.form();
    double bend = 0;
    double magnitude = 0;
    for (int t = 0; form != null && t < form.count(); t++) {
      double term = form.quadratic(t) * direction[form.first()[t]] * direction[form.partner(t)];
      bend += term;
      magnitude += Math.abs(term);
      // Along a flat direction of a semidefinite form, only its linear part changes.
      rise.add(form.row()[t], form.linear(t) * direction[form.partner(t)]);
      if (t + 1 == form.count() || form.row()[t + 1] != form.row()[t]) {
        possible &= Math.abs(bend) <= FLAT * magnitude;
        bend = 0;
        magnitude = 0;
      }
    }
  }
}
