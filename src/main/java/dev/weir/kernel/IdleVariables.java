package dev.weir.kernel;

import dev.weir.binary.Doubles;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The variables of simple groups that an epoch leaves on their bounds. In an allocation most never
 * move again, and skipping them makes an iteration cheaper. Each restart chooses them anew, and the
 * judgements look at every variable, so a wrong choice costs iterations and never the answer.
 */
final class IdleVariables implements Stateful {
  /** A variable idles if its slope would have to change by this share of its parts to move it. */
  private static final double MARGIN = 0.05;

  /** In a smaller shard there is little to save. */
  private static final int LEAST_VARIABLES = 2000;

  /** What the idle variables add to each row. */
  final double[] activity;

  private final Columns columns;
  private final Groups groups;
  private final Iterates x;
  private final BitSet idle = new BitSet();

  /** For each group, the sum of its idle variables. */
  private Doubles sums = new Doubles();

  IdleVariables(ShardLayout layout, Iterates x) {
    this.columns = layout.columns();
    this.groups = layout.groups();
    this.x = x;
    this.activity = new double[layout.rows() + 1];
  }

  /** Returns the first variable from {@code j} on that is stepped. */
  int nextActive(int j) {
    return idle.nextClearBit(j);
  }

  double sum(int group) {
    return sums.get(group);
  }

  /** Chooses the idle variables at a restart, under the weights that {@code scalar} reads. */
  void choose(Weights weights, ScalarStep scalar) {
    clear();
    double[] slopes = new double[groups.largest()];
    for (int g = 0; g < groups.size() && columns.count() >= LEAST_VARIABLES; g++) {
      if (groups.isSimple(g)) {
        choose(g, weights, scalar, slopes);
      }
    }
    addUp();
  }

  /** A unit moves from a variable of steeper slope to one of lower; a cap's slack has slope 0. */
  private void choose(int g, Weights weights, ScalarStep scalar, double[] slopes) {
    int start = groups.start(g);
    int end = groups.end(g);
    double[] at = x.result;
    double steepestGiver = Double.NEGATIVE_INFINITY;
    double lowestTaker = groups.isCapped(g) ? 0 : Double.POSITIVE_INFINITY;
    double slack = groups.setSize(g);
    for (int j = start; j < end; j++) {
      double slope = columns.linearSlope(j, weights) + scalar.slope(j, at[j], 1);
      slopes[j - start] = slope;
      steepestGiver = at[j] > columns.lower()[j] && slope > steepestGiver ? slope : steepestGiver;
      lowestTaker = at[j] < columns.upper()[j] && slope < lowestTaker ? slope : lowestTaker;
      slack -= at[j];
    }
    if (slack > 1e-9 * Math.abs(groups.setSize(g))) {
      steepestGiver = Math.max(0, steepestGiver);
    }
    for (int j = start; j < end; j++) {
      double slope = slopes[j - start];
      double lead =
          at[j] == columns.lower()[j]
              ? slope - steepestGiver
              : at[j] == columns.upper()[j] ? lowestTaker - slope : 0;
      if (lead > 0 && lead > MARGIN * parts(j, weights, scalar)) {
        idle.set(j);
      }
    }
  }

  private double parts(int j, Weights weights, ScalarStep scalar) {
    double sum =
        Math.abs(columns.cost()[j] * weights.objective())
            + Math.abs(scalar.slope(j, x.result[j], 1));
    for (int e = columns.linearStart()[j]; e < columns.linearStart()[j + 1]; e++) {
      sum += Math.abs(columns.linearCoefficient()[e] * weights.plain[columns.linearRow()[e]]);
    }
    return sum;
  }

  void clear() {
    idle.clear();
    Arrays.fill(activity, 0);
    sums = new Doubles();
  }

  private void addUp() {
    for (int g = 0; g < groups.size(); g++) {
      double sum = 0;
      int end = groups.end(g);
      for (int j = groups.start(g); j < end; j++) {
        if (idle.get(j)) {
          columns.scatter(j, x.result[j], activity);
          sum += x.result[j];
        }
      }
      sums.add(sum);
    }
    sums.trim();
  }

  @Override
  public void save(Packer out) {
    out.longs(idle.toLongArray());
  }

  @Override
  public void restore(Unpacker in) {
    clear();
    if (in.version() > 1) {
      idle.or(BitSet.valueOf(in.longs()));
    }
    addUp();
  }
}
