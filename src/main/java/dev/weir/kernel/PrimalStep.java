package dev.weir.kernel;

import dev.weir.model.BlockFunction;

/** The proximal step of all the variables of a layout, under weights that the caller has set. */
final class PrimalStep {
  private final Columns columns;
  private final Groups groups;
  private final Weights weights;
  private final Iterates x;
  private final double[] steps;
  private final double[] multipliers;
  private final ScalarStep scalar;
  private final SeparableStep separable;
  private final QuadraticStep quadratic;
  private final boolean curvedConstraints;

  /** Makes the step of the iterates {@code x}, with each variable's τ and each set's multiplier. */
  PrimalStep(
      ShardLayout layout, Weights weights, Iterates x, double[] steps, double[] multipliers) {
    this.columns = layout.columns();
    this.groups = layout.groups();
    this.weights = weights;
    this.x = x;
    this.steps = steps;
    this.multipliers = multipliers;
    this.scalar = new ScalarStep(columns, weights);
    this.separable = new SeparableStep(scalar, groups.largest());
    this.quadratic = new QuadraticStep(separable, weights, groups.largest(), groups.largestForm());
    this.curvedConstraints = layout.hasCurvedConstraints();
  }

  /** Steps, and adds the result's terms to {@code activity} and its measures to {@code sums}. */
  void take(StepParameters step, double[] activity, double[] sums) {
    scalar.avoidPoles(curvedConstraints && !step.isAveraging());
    x.beginStep();
    int next = 0;
    for (int g = 0; g < groups.size(); g++) {
      stepEach(next, groups.start(g), step);
      if (groups.isSimple(g)) {
        stepSimple(g, step);
      } else {
        stepGroup(groups.get(g), step, activity);
      }
      next = groups.end(g);
    }
    stepEach(next, columns.count(), step);
    finish(step, activity, sums);
  }

  private void stepEach(int from, int to, StepParameters step) {
    boolean proximal = Double.isFinite(step.primalFactor());
    for (int j = from; j < to; j++) {
      double slope = columns.linearSlope(j, weights);
      double tau = step.primalFactor() * steps[j];
      x.result[j] =
          proximal && !columns.isCurved(j)
              ? columns.clip(j, x.current[j] - tau * slope)
              : scalar.minimize(j, slope - x.current[j] / tau, 1 / tau, x.previous[j]);
    }
  }

  private void stepSimple(int g, StepParameters step) {
    int start = groups.start(g);
    int end = groups.end(g);
    SimplexStep simplex = separable.simplex;
    simplex.clear();
    for (int j = start; j < end; j++) {
      double curvature = 1 / (step.primalFactor() * steps[j]);
      scalar.addTo(
          simplex, j, columns.linearSlope(j, weights) - curvature * x.current[j], curvature);
    }
    int set = groups.setIndex(g);
    multipliers[set] = simplex.minimize(groups.setSize(g), groups.isCapped(g), multipliers[set]);
    for (int j = start; j < end; j++) {
      x.result[j] = simplex.x[j - start];
    }
  }

  private void stepGroup(Group group, StepParameters step, double[] activity) {
    for (int j = group.start(); j < group.end(); j++) {
      double curvature = 1 / (step.primalFactor() * steps[j]);
      separable.curvature[j - group.start()] = curvature;
      separable.slope[j - group.start()] =
          columns.linearSlope(j, weights) - curvature * x.current[j];
    }
    QuadraticForm form = group.form();
    BlockFunction cost = group.cost();
    if (cost != null) {
      double[] result =
          CustomStep.minimize(
              columns, group, cost, separable.slope, separable.curvature[0], x.previous);
      System.arraycopy(result, 0, x.result, group.start(), group.size());
    } else if (form != null) {
      quadratic.minimize(group, form, x, multipliers, step.accuracy());
      form.scatter(x.result, activity);
    } else {
      separable.minimize(group, x.previous, x.result, multipliers);
    }
  }

  private void finish(StepParameters step, double[] activity, double[] sums) {
    double length = 0;
    double change = 0;
    for (int j = 0; j < steps.length; j++) {
      double value = x.result[j];
      columns.scatter(j, value, activity);
      double inverse = 1 / steps[j];
      length += (value - x.current[j]) * (value - x.current[j]) * inverse;
      change += (value - x.previous[j]) * (value - x.previous[j]) * inverse;
      x.current[j] = step.blend(value, x.current[j], x.anchor[j]);
    }
    step.average(x.anchor, x.result);
    Statistic.PRIMAL_STEP.add(sums, length);
    Statistic.PRIMAL_CHANGE.add(sums, change);
  }
}
