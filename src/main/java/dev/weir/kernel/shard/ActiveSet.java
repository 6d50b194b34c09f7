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
 * The variables that an epoch steps, copied side by side; the others stay idle on their bounds or
 * kinks. In an allocation nearly all are idle, and an iteration is cheaper in proportion. Each
 * epoch chooses anew and each judgement looks at every variable, so a wrong choice costs only
 * iterations.
 */
final class ActiveSet {
  /** A variable idles if its slope would have to change by this share of its parts to move it. */
  private static final double MARGIN = 0.02;

  /** With more active variables than this share, their copy saves too little for its memory. */
  private static final double LARGEST_SHARE = 0.35;

  /** In a smaller shard there is little to save. */
  private static final int LEAST_VARIABLES = 2000;

  /** A prime, so that a sample does not fall in step with a model's indices. */
  private static final int SAMPLE_STRIDE = 61;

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
    scatterIdle(layout);
    ShardLayout reduced =
        layout.with(layout.columns().select(variables), leaveOutIdle(layout.groups()));
    double[] steps = Iterates.select(shard.scaling().steps, variables);
    this.primal =
        new PrimalStep(reduced, weights, active, steps, shard.multipliers, shard.polyhedra());
  }

  /** Adds the idle variables' terms to the rows. */
  private void scatterIdle(ShardLayout layout) {
    double[] x = all.result();
    for (int j = 0, i = 0; j < x.length; j++) {
      if (i < variables.length && variables[i] == j) {
        i++;
      } else if (x[j] != 0 || layout.hasTermsInRows()) {
        layout.columns().scatter(j, x[j], idleActivity);
      }
    }
  }

  /** Returns the groups of the active variables; the idle ones come off the sets' sizes. */
  private Groups leaveOutIdle(Groups groups) {
    Groups reduced = new Groups();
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
        } else {
          size -= all.result()[j];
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
    if (columns.count() < LEAST_VARIABLES || !groups.general().isEmpty()) {
      return null;
    }
    Choice choice = new Choice(shard, weights, restarted);
    if (groups.isEmpty() && choice.sampleShare() > LARGEST_SHARE) {
      return null;
    }
    int next = 0;
    for (int g = 0; g < groups.size(); g++) {
      choice.takeLone(next, groups.start(g));
      choice.takeFrom(g);
      next = groups.end(g);
      // The groups are much alike, so a start that is far too dense ends the search.
      if (choice.taken.size() > LARGEST_SHARE * next + most / 100 + LEAST_VARIABLES) {
        return null;
      }
    }
    choice.takeLone(next, columns.count());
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
    private final boolean restarted;

    Choice(ProgramShard shard, Weights weights, boolean restarted) {
      this.restarted = restarted;
      this.columns = shard.layout.columns();
      this.groups = shard.layout.groups();
      this.weights = weights;
      this.scalar = new ScalarStep(columns, weights);
      this.x = shard.x;
      this.slopes = new double[groups.largest()];
      this.parts = new double[groups.largest()];
    }

    /** Estimates the share that would be taken, of variables that all stand alone. */
    double sampleShare() {
      int moving = 0;
      for (int j = 0; j < columns.count(); j += SAMPLE_STRIDE) {
        moving += mayIdleAlone(j) ? 0 : 1;
      }
      return (double) SAMPLE_STRIDE * moving / columns.count();
    }

    void takeLone(int from, int to) {
      for (int j = from; j < to; j++) {
        if (!mayIdleAlone(j)) {
          taken.add(j);
        }
      }
    }

    /** A bound or a kink has to stop the variable on each side. */
    private boolean mayIdleAlone(int j) {
      double at = x.result()[j];
      double slope = columns.linearSlope(j, weights);
      double up =
          at < columns.upper().get(j) ? slope + scalar.slope(j, at, 1) : Double.POSITIVE_INFINITY;
      double down =
          at > columns.lower().get(j) ? -slope - scalar.slope(j, at, -1) : Double.POSITIVE_INFINITY;
      double lead = Math.min(up, down);
      return lead > 0 && mayIdle(j, lead, columns.slopeParts(j, at, weights));
    }

    private boolean mayIdle(int j, double lead, double slopeParts) {
      return lead > MARGIN * slopeParts && (restarted || x.isAtRest(j));
    }

    /** A unit moves from a variable of steeper slope to one of lower; a cap's slack has slope 0. */
    void takeFrom(int g) {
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
        if (!mayIdle(j, lead, parts[j - start])) {
          taken.add(j);
        }
      }
    }
  }
}
