package dev.weir.kernel.step;

import dev.weir.kernel.block.Polyhedra;
import dev.weir.kernel.core.Iterates;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.Groups;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.layout.ShardLayout;
import dev.weir.model.BlockFunction;

/** The proximal step of all the variables of a layout, under weights that the caller has set. */
public final class PrimalStep {
  /** Lone variables and simple sets are stepped together, up to this many variables. */
  private static final int BATCH = 256;

  private final Columns columns;
  private final Groups groups;
  private final Polyhedra polyhedra;
  private final Weights weights;
  private final Iterates x;
  private final double[] steps;
  private final double[] multipliers;
  private final ScalarStep scalar;

  /** For variables in no set, whose steps need not be exact: no search is wrapped around them. */
  private final ScalarStep alone;

  private final SeparableStep separable;
  private final QuadraticStep quadratic;
  private final boolean curvedConstraints;
  private final boolean termsInRows;

  // This step's Statistic.PRIMAL_STEP and PRIMAL_CHANGE, so far.
  private double length;
  private double change;

  private int nextPolyhedron;

  /** Makes the step of the iterates {@code x}, with each variable's τ and each set's multiplier. */
  public PrimalStep(
      ShardLayout layout,
      Weights weights,
      Iterates x,
      double[] steps,
      double[] multipliers,
      Polyhedra polyhedra) {
    this.polyhedra = polyhedra;
    this.columns = layout.columns();
    this.groups = layout.groups();
    this.weights = weights;
    this.x = x;
    this.steps = steps;
    this.multipliers = multipliers;
    this.scalar = new ScalarStep(columns, weights);
    this.alone = new ScalarStep(columns, weights);
    this.separable = new SeparableStep(scalar, Math.max(BATCH, groups.largest()));
    this.quadratic = new QuadraticStep(separable, weights, groups.largest(), groups.largestForm());
    this.curvedConstraints = layout.hasCurvedConstraints();
    this.termsInRows = layout.hasTermsInRows();
  }

  /** Steps, and adds the result's terms to {@code activity} and its measures to {@code sums}. */
  public void take(StepParameters step, double[] activity, double[] sums) {
    scalar.avoidPoles(curvedConstraints && !step.isAveraging());
    alone.avoidPoles(curvedConstraints && !step.isAveraging());
    alone.allowError(curvedConstraints ? 0 : step.accuracy());
    x.beginStep();
    length = 0;
    change = 0;
    nextPolyhedron = 0;
    int next = 0;
    for (int g = 0; g < groups.size(); ) {
      stepUngrouped(next, groups.start(g), step, activity);
      int after = groups.endOfBatch(g, BATCH);
      if (groups.isSimple(g)) {
        stepSimple(g, after, step, activity);
      } else {
        stepGroup(groups.get(g), step, activity);
      }
      next = groups.end(after - 1);
      g = after;
    }
    stepUngrouped(next, columns.count(), step, activity);
    step.average(x.anchor(), x.result());
    Statistic.PRIMAL_STEP.add(sums, length);
    Statistic.PRIMAL_CHANGE.add(sums, change);
  }

  private void stepUngrouped(int from, int to, StepParameters step, double[] activity) {
    int next = from;
    for (; polyhedra.start(nextPolyhedron) < to; nextPolyhedron++) {
      int start = polyhedra.start(nextPolyhedron);
      stepEach(next, start, step, activity);
      next = polyhedra.end(nextPolyhedron);
      double[] values = polyhedra.step(nextPolyhedron, weights, x.current(), step.primalFactor());
      advance(start, next, values, 0, step, activity);
    }
    stepEach(next, to, step, activity);
  }

  /** This is all the work of a sparse program. Short loops let the processor overlap many loads. */
  private void stepEach(int from, int to, StepParameters step, double[] activity) {
    boolean proximal = Double.isFinite(step.primalFactor());
    boolean straight = proximal && columns.curves().count() == 0;
    double[] current = x.current();
    double[] values = separable.slope;
    for (int start = from; start < to; start += BATCH) {
      int end = Math.min(to, start + BATCH);
      columns.linearSlopes(start, end, weights, values);
      for (int j = start; j < end; j++) {
        double tau = step.primalFactor() * steps[j];
        double slope = values[j - start];
        values[j - start] =
            straight || (proximal && !columns.isCurved(j))
                ? columns.clip(j, current[j] - tau * slope)
                : alone.minimize(j, slope - current[j] / tau, 1 / tau, x.previous()[j]);
      }
      advance(start, end, values, 0, step, activity);
    }
  }

  /**
   * In separate loops, so that the processor overlaps the loads and divisions of many variables.
   */
  private void stepSimple(int from, int to, StepParameters step, double[] activity) {
    int start = groups.start(from);
    int end = groups.end(to - 1);
    SimplexStep simplex = separable.simplex;
    double[] slopes = separable.slope;
    columns.linearSlopes(start, end, weights, slopes);
    simplex.clear();
    for (int j = start; j < end; j++) {
      double curvature = 1 / (step.primalFactor() * steps[j]);
      scalar.addTo(simplex, j, slopes[j - start] - curvature * x.current()[j], curvature);
    }
    double accuracy = step.accuracy() / 10;
    for (int g = from; g < to; g++) {
      int set = groups.setIndex(g);
      int variables = groups.end(g) - groups.start(g);
      multipliers[set] =
          simplex.minimize(
              variables, groups.setSize(g), groups.isCapped(g), multipliers[set], accuracy);
    }
    advance(start, end, simplex.x, 0, step, activity);
  }

  private void stepGroup(Group group, StepParameters step, double[] activity) {
    for (int j = group.start(); j < group.end(); j++) {
      double curvature = 1 / (step.primalFactor() * steps[j]);
      separable.curvature[j - group.start()] = curvature;
      separable.slope[j - group.start()] =
          columns.linearSlope(j, weights) - curvature * x.current()[j];
    }
    QuadraticForm form = group.form();
    BlockFunction cost = group.cost();
    if (cost != null) {
      double[] result =
          CustomStep.minimize(
              columns, group, cost, separable.slope, separable.curvature[0], x.previous());
      System.arraycopy(result, 0, x.result(), group.start(), group.size());
    } else if (form != null) {
      quadratic.minimize(group, form, x, multipliers, step.accuracy());
      form.scatter(x.result(), activity);
    } else {
      separable.minimize(group, x.previous(), x.result(), multipliers);
    }
    advance(group.start(), group.end(), x.result(), group.start(), step, activity);
  }

  /**
   * Takes some results, which begin at {@code first}, into the rows, the measures and the iterates.
   */
  private void advance(
      int from, int to, double[] values, int first, StepParameters step, double[] activity) {
    columns.scatterLinear(from, to, values, first, activity);
    double[] current = x.current();
    double[] previous = x.previous();
    double[] anchor = x.anchor();
    double[] result = x.result();
    double squares = length;
    for (int j = from; curvedConstraints && j < to; j++) {
      double moved = values[first + j - from] - previous[j];
      change += moved * moved * (1 / steps[j]);
    }
    for (int j = from; j < to; j++) {
      double value = values[first + j - from];
      double before = current[j];
      squares += (value - before) * (value - before) * (1 / steps[j]);
      result[j] = value;
      current[j] = step.blend(value, before, anchor[j]);
    }
    length = squares;
    for (int j = from; termsInRows && j < to; j++) {
      columns.scatterCurves(j, result[j], activity);
    }
  }
}
