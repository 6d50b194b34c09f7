package dev.weir.kernel.shard;

import dev.weir.kernel.core.Iterates;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Groups;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.kernel.step.PrimalStep;
import dev.weir.kernel.step.ScalarStep;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import org.jspecify.annotations.Nullable;

/**
 * The variables that an epoch steps, copied side by side; the others stay idle on their bounds. In
 * an allocation nearly all are idle, and an iteration is cheaper in proportion. Each epoch chooses
 * anew and each judgement looks at every variable, so a wrong choice costs only iterations.
 */
final class ActiveSet {
  /** A variable idles if its slope would have to change by this share of its parts to move it. */
  private static final double MARGIN = 0.02;

  /** With more active variables than this share, their copy saves too little for its memory. */
  private static final double LARGEST_SHARE = 0.35;

  /** In a smaller shard there is little to save. */
  private static final int LEAST_VARIABLES = 2000;

  /** The active variables' numbers in the shard. */
  final int[] variables;

  private final Iterates all;
  private final Iterates active;
  private final PrimalStep primal;
  private final double[] idleActivity;

  ActiveSet(ProgramShard shard, Weights weights, int[] variables) {
    ShardLayout layout = shard.layout;
    this.variables = variables;
    this.all = shard.x;
    this.active = all.select(variables);
    this.idleActivity = new double[layout.rows() + 1];
    ShardLayout reduced = layout.with(layout.columns().select(variables), leaveOutIdle(layout));
    double[] steps = Iterates.select(shard.scaling().steps, variables);
    this.primal =
        new PrimalStep(reduced, weights, active, steps, shard.multipliers, shard.polyhedra());
  }

  /** Returns the groups of the active variables; the idle ones go into the sizes and the rows. */
  private Groups leaveOutIdle(ShardLayout layout) {
    Groups groups = layout.groups();
    Groups reduced = new Groups();
    double[] x = all.result();
    boolean curved = layout.hasTermsInRows();
    for (int g = 0, i = 0; g < groups.size(); g++) {
      int start = groups.start(g);
      while (i < variables.length && variables[i] < start) {
        i++;
      }
      int first = i;
      double size = groups.setSize(g);
      for (int j = start, end = groups.end(g); j < end; j++) {
        if (i < variables.length && variables[i] == j) {
          i++;
        } else if (x[j] != 0 || curved) {
          layout.columns().scatter(j, x[j], idleActivity);
          size -= x[j];
        }
      }
      if (i > first) {
        reduced.addSimple(first, i, groups.setIndex(g), size, groups.isCapped(g));
      }
    }
    return reduced;
  }

  /** Does what {@link PrimalStep#take} would, were the idle variables to stay where they are. */
  void step(StepParameters step, double[] activity, double[] sums) {
    System.arraycopy(idleActivity, 0, activity, 0, activity.length);
    primal.take(step, activity, sums);
    all.beginStep();
    for (int i = 0; i < variables.length; i++) {
      all.result()[variables[i]] = active.result()[i];
      all.current()[variables[i]] = active.current()[i];
    }
  }

  /**
   * Returns the active set under some weights, or null where it would not pay.
   *
   * @param restarted whether no step has been taken since the restart
   */
  static @Nullable ActiveSet choose(ProgramShard shard, Weights weights, boolean restarted) {
    Columns columns = shard.layout.columns();
    Groups groups = shard.layout.groups();
    double most = LARGEST_SHARE * columns.count();
    if (columns.count() < LEAST_VARIABLES || groups.isEmpty() || !groups.general().isEmpty()) {
      return null;
    }
    Choice choice = new Choice(shard, weights);
    int next = 0;
    for (int g = 0; g < groups.size(); g++) {
      choice.takeAll(next, groups.start(g));
      choice.takeFrom(g, restarted);
      next = groups.end(g);
      // The groups are much alike, so a start that is far too dense ends the search.
      if (choice.taken.size() > LARGEST_SHARE * next + most / 100 + LEAST_VARIABLES) {
        return null;
      }
    }
    choice.takeAll(next, columns.count());
    return choice.taken.size() > most
        ? null
        : new ActiveSet(shard, weights, choice.taken.toIntArray());
  }

  private static final class Choice {
    final IntArrayList taken = new IntArrayList();
    private final Columns columns;
    private final Groups groups;
    private final Weights weights;
    private final ScalarStep scalar;
    private final Iterates x;
    private final double[] slopes;
    private final double[] parts;

    Choice(ProgramShard shard, Weights weights) {
      this.columns = shard.layout.columns();
      this.groups = shard.layout.groups();
      this.weights = weights;
      this.scalar = new ScalarStep(columns, weights);
      this.x = shard.x;
      this.slopes = new double[groups.largest()];
      this.parts = new double[groups.largest()];
    }

    void takeAll(int from, int to) {
      for (int j = from; j < to; j++) {
        taken.add(j);
      }
    }

    /** A unit moves from a variable of steeper slope to one of lower; a cap's slack has slope 0. */
    void takeFrom(int g, boolean restarted) {
      int start = groups.start(g);
      int end = groups.end(g);
      double[] at = x.result();
      double steepestGiver = Double.NEGATIVE_INFINITY;
      double lowestTaker = groups.isCapped(g) ? 0 : Double.POSITIVE_INFINITY;
      double slack = groups.setSize(g);
      for (int j = start; j < end; j++) {
        double own = columns.cost().get(j) * weights.objective();
        double priced = columns.linearSlope(j, weights) - own;
        own += columns.isCurved(j) ? scalar.slope(j, at[j], 1) : 0;
        double slope = own + priced;
        slopes[j - start] = slope;
        parts[j - start] = Math.abs(own) + Math.abs(priced);
        steepestGiver =
            at[j] > columns.lower().get(j) && slope > steepestGiver ? slope : steepestGiver;
        lowestTaker = at[j] < columns.upper().get(j) && slope < lowestTaker ? slope : lowestTaker;
        slack -= at[j];
      }
      if (slack > 1e-9 * Math.abs(groups.setSize(g))) {
        steepestGiver = Math.max(0, steepestGiver);
      }
      for (int j = start; j < end; j++) {
        double slope = slopes[j - start];
        double lead =
            at[j] == columns.lower().get(j)
                ? slope - steepestGiver
                : at[j] == columns.upper().get(j) ? lowestTaker - slope : 0;
        if (!(lead > MARGIN * parts[j - start]) || (!restarted && !x.isAtRest(j))) {
          taken.add(j);
        }
      }
    }
  }
}
