package dev.weir.kernel;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.model.BlockFunction;
import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Blocks of any separable convex program, with their local rows. */
public final class ProgramShard implements Shard {
  final ShardLayout layout;
  final VirtualQueues local;
  final Iterates x;
  final double[] multipliers;

  /** The primal factor of the last step. */
  double lastFactor = 1;

  private double objectiveWeight = 1;
  private final Columns columns;
  private final Scaling scaling;
  private final Weights weights;
  private final ScalarStep scalar;
  private final SeparableStep separable;
  private final QuadraticStep quadratic;
  private final double[] activity;
  private final boolean curvedConstraints;
  private final IdleVariables idle;

  // This step's Statistic.PRIMAL_STEP and PRIMAL_CHANGE, so far.
  private double length;
  private double change;

  ProgramShard(ShardLayout layout, VirtualQueues local, double[] start) {
    this.layout = layout;
    this.local = local;
    this.columns = layout.columns();
    this.weights = layout.newWeights();
    this.scalar = new ScalarStep(columns, weights);
    this.separable = new SeparableStep(scalar, layout.largestGroup());
    this.quadratic =
        new QuadraticStep(separable, weights, layout.largestGroup(), layout.groups().largestForm());
    this.multipliers = new double[layout.groups().sets()];
    this.activity = new double[layout.rows() + 1];
    this.curvedConstraints = layout.hasCurvedConstraints();
    this.x = new Iterates(StartingPoint.nearest(layout, start));
    this.scaling = new Scaling(layout, local, x);
    this.idle = new IdleVariables(layout, x);
  }

  /** Returns the point to answer with, which the caller must not change. */
  public double[] point(boolean averaged) {
    return x.answer(averaged);
  }

  public VirtualQueues localQueues() {
    return local;
  }

  public Scaling scaling() {
    return scaling;
  }

  public boolean hasCurvedConstraints() {
    return curvedConstraints;
  }

  /** Returns the magnitudes of the objective's one-variable coefficients that are not 0. */
  public DoubleStream costs() {
    Curves curves = columns.curves();
    DoubleStream curved =
        IntStream.range(0, curves.row().length)
            .filter(t -> curves.row()[t] == layout.rows())
            .mapToDouble(t -> curves.coefficient()[t] * curves.scale()[t]);
    return DoubleStream.concat(Arrays.stream(columns.cost()), curved)
        .map(Math::abs)
        .filter(cost -> cost > 0);
  }

  /** Returns whether every variable has two finite bounds, its own or its set's. */
  public boolean isBounded() {
    return IntStream.range(0, columns.count())
        .allMatch(j -> Double.isFinite(columns.upper()[j] - columns.lower()[j]));
  }

  /** Starts over from near 0, with no objective, to find any feasible point. */
  public void dropObjective() {
    objectiveWeight = 0;
    x.reset(StartingPoint.nearest(layout, new double[columns.count()]), 0);
    local.setWeights(new double[local.count()]);
    Arrays.fill(multipliers, 0);
  }

  @Override
  public void start(double[] sums) {
    Evaluation at = Evaluation.of(layout, x.result);
    local.start(at.activity(), layout.coupling());
    layout.addCoupling(at.activity(), sums);
  }

  @Override
  public void step(StepParameters step, double[] sums) {
    weights.set(step.weights(), local, objectiveWeight);
    scalar.avoidPoles(curvedConstraints && !step.isAveraging());
    lastFactor = step.primalFactor();
    System.arraycopy(idle.activity, 0, activity, 0, activity.length);
    x.beginStep();
    length = 0;
    change = 0;
    Groups groups = layout.groups();
    int next = 0;
    for (int g = 0; g < groups.size(); g++) {
      stepEach(next, groups.start(g), step);
      if (groups.isSimple(g)) {
        stepSimple(g, step);
      } else {
        stepGroup(groups.get(g), step);
      }
      next = groups.end(g);
    }
    stepEach(next, columns.count(), step);
    step.average(x.anchor, x.result);
    Statistic.PRIMAL_STEP.add(sums, length);
    Statistic.PRIMAL_CHANGE.add(sums, change);
    local.advance(step, activity, layout.coupling(), sums);
    layout.addCoupling(activity, sums);
  }

  private void stepEach(int from, int to, StepParameters step) {
    double[] steps = scaling.steps;
    boolean proximal = Double.isFinite(step.primalFactor());
    for (int j = from; j < to; j++) {
      double slope = columns.linearSlope(j, weights);
      double tau = step.primalFactor() * steps[j];
      double value =
          proximal && !columns.isCurved(j)
              ? columns.clip(j, x.current[j] - tau * slope)
              : scalar.minimize(j, slope - x.current[j] / tau, 1 / tau, x.previous[j]);
      advance(j, value, step);
    }
  }

  /** Steps those variables of a simple group that are not idle. */
  private void stepSimple(int g, StepParameters step) {
    Groups groups = layout.groups();
    int first = idle.nextActive(groups.start(g));
    int end = groups.end(g);
    if (first >= end) {
      return;
    }
    SimplexStep simplex = separable.simplex;
    simplex.clear();
    for (int j = first; j < end; j = idle.nextActive(j + 1)) {
      double curvature = 1 / (step.primalFactor() * scaling.steps[j]);
      scalar.addTo(
          simplex, j, columns.linearSlope(j, weights) - curvature * x.current[j], curvature);
    }
    int set = groups.setIndex(g);
    multipliers[set] =
        simplex.minimize(groups.setSize(g) - idle.sum(g), groups.isCapped(g), multipliers[set]);
    for (int i = 0, j = first; j < end; j = idle.nextActive(j + 1)) {
      advance(j, simplex.x[i++], step);
    }
  }

  private void stepGroup(Group group, StepParameters step) {
    for (int j = group.start(); j < group.end(); j++) {
      double curvature = 1 / (step.primalFactor() * scaling.steps[j]);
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
    for (int j = group.start(); j < group.end(); j++) {
      advance(j, x.result[j], step);
    }
  }

  /** Takes a variable's result into the rows' activities, the step's measures and the iterates. */
  private void advance(int j, double value, StepParameters step) {
    columns.scatter(j, value, activity);
    double inverse = 1 / scaling.steps[j];
    length += (value - x.current[j]) * (value - x.current[j]) * inverse;
    change += (value - x.previous[j]) * (value - x.previous[j]) * inverse;
    x.advance(j, value, step);
  }

  @Override
  public void measureTravel(double[] sums) {
    scaling.measureTravel(sums);
    local.measureTravel(sums);
  }

  @Override
  public void restart(RestartParameters restart, double[] sums) {
    idle.clear();
    local.restart(restart.dualDrift(), restart.discard());
    scaling.renew(restart, sums);
    x.restart(restart.discard());
    if (restart.discard()) {
      Arrays.fill(multipliers, 0);
    }
  }

  /**
   * Leaves out, until the next restart, the variables that are unlikely to move under these prices.
   */
  public void skipIdle(double[] prices) {
    weights.set(prices, local, objectiveWeight);
    idle.choose(weights, scalar);
  }

  @Override
  public void save(Packer out) {
    x.save(out);
    local.save(out);
    scaling.save(out);
    out.numbers(multipliers).number(lastFactor).number(objectiveWeight);
    idle.save(out);
  }

  @Override
  public void restore(Unpacker in) {
    x.restore(in);
    local.restore(in);
    scaling.restore(in);
    in.fill(multipliers);
    lastFactor = in.number();
    objectiveWeight = in.number();
    idle.restore(in);
  }
}
