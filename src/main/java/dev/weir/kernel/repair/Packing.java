package dev.weir.kernel.repair;

import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.shard.ProgramShard;
import java.util.function.IntToDoubleFunction;

/**
 * A shard's part in a packing program: one whose rows all hold with the variables on their lower
 * bounds, and move one way as the variables rise. Any point of it can be made feasible. If a row
 * may keep the share θ of its rise over that floor, each of its variables keeps at most θ of its
 * own, and by convexity the row then holds.
 */
public final class Packing {
  /** Each row's activity with every variable on its lower bound. */
  public final double[] floor;

  /** For each row, 1 if some term of it rises somewhere, and otherwise 0. */
  public final double[] rises;

  /** Likewise, if some term falls. */
  public final double[] falls;

  private final ShardLayout layout;
  private boolean lowerable = true;

  /** Looks at a shard's terms and sets. */
  public Packing(ProgramShard shard) {
    layout = shard.layout();
    floor = new double[layout.rows() + 1];
    rises = new double[floor.length];
    falls = new double[floor.length];
    Columns columns = layout.columns();
    Curves curves = columns.curves();
    for (int j = 0; j < columns.count(); j++) {
      double lower = columns.lower().get(j);
      columns.scatter(j, lower, floor);
      for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
        note(
            columns.linearRow()[e],
            lower < columns.upper().get(j) ? columns.linearCoefficient()[e] : 0);
      }
      for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
        if (curves.row().get(t) < layout.rows() && lower < columns.upper().get(j)) {
          // exp is finite at −∞, but there is no lowering a variable towards that.
          lowerable &= Double.isFinite(lower);
          note(curves.row().get(t), curves.slope(t, lower, 1));
          note(curves.row().get(t), curves.slope(t, columns.upper().get(j), -1));
        }
      }
    }
    layout.groups().forEach(group -> lowerable &= staysInside(group));
  }

  private void note(int row, double slope) {
    rises[row] = slope <= 0 ? rises[row] : 1;
    falls[row] = slope >= 0 ? falls[row] : 1;
  }

  private boolean staysInside(Group group) {
    QuadraticForm form = group.form();
    boolean inside = group.cost() == null && (form == null || form.row()[0] == layout.rows());
    for (Group.Region set : group.sets()) {
      for (int j = set.start(); j < set.end(); j++) {
        inside &= set.shape().allowsLowering(layout.columns().lower().get(j));
      }
    }
    return inside;
  }

  /** Returns whether lowering variables keeps them in their sets, and no row has a product. */
  public boolean isLowerable() {
    return lowerable;
  }

  /**
   * Returns whether a row, whose figures over all shards are given, is one of a packing program.
   */
  public static boolean packs(VirtualQueues rows, int k, double floor, double rises, double falls) {
    boolean free =
        rows.lower(k) == Double.NEGATIVE_INFINITY && rows.upper(k) == Double.POSITIVE_INFINITY;
    return free
        || (Double.isFinite(floor)
            && rises * falls == 0
            && floor >= rows.lower(k)
            && floor <= rows.upper(k));
  }

  /** Returns the θ of each row at the given activities. */
  public static double[] shares(
      VirtualQueues rows, double[] floor, IntToDoubleFunction activities) {
    double[] shares = new double[rows.count()];
    for (int k = 0; k < shares.length; k++) {
      double activity = activities.applyAsDouble(k);
      double allowed = Math.max(rows.lower(k), Math.min(rows.upper(k), activity));
      shares[k] =
          allowed == activity ? 1 : Math.max(0, (allowed - floor[k]) / (activity - floor[k]));
    }
    return shares;
  }

  /** Lowers each variable of a point by the least share among its rows, the objective's last. */
  public static void lower(ProgramShard shard, double[] shares, double[] x) {
    Columns columns = shard.layout().columns();
    for (int j = 0; j < x.length; j++) {
      double lower = columns.lower().get(j);
      if (x[j] > lower) {
        double share = 1;
        for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
          share = Math.min(share, shares[columns.linearRow()[e]]);
        }
        for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
          share = Math.min(share, shares[columns.curves().row().get(t)]);
        }
        x[j] = share < 1 ? lower + share * (x[j] - lower) : x[j];
      }
    }
  }
}
