package dev.weir.kernel;

import dev.weir.model.Block;
import dev.weir.model.BlockFunction;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * A shard's share of the least value of f + W · g over X, for given weights.
 *
 * <p>Products and a caller's costs are replaced by their tangents at a given point, which lie below
 * them; all else is minimised exactly. Where a variable could fall without end, it is held within
 * its own magnitude of the point, and the slope that is left is reported as a residual.
 */
public final class Lagrangian {
  private final ProgramShard shard;
  private final Columns columns;
  private final Weights weights;
  private final ScalarStep scalar;
  private final double[] point;
  private final IntToDoubleFunction residualFloor;
  private double value;
  private double magnitude;
  private double residual;
  private boolean customResidual;

  /**
   * Minimises the Lagrangian.
   *
   * @param objective the objective's weight: 1 for a bound, and 0 for a proof of infeasibility
   * @param residualFloor for each variable, what its residual is held against, beside its parts
   */
  public Lagrangian(
      ProgramShard shard,
      double[] point,
      double[] coupling,
      double[] local,
      double objective,
      IntToDoubleFunction residualFloor) {
    this.shard = shard;
    this.columns = shard.layout.columns();
    this.weights = shard.layout.newWeights();
    this.scalar = new ScalarStep(columns, weights);
    this.point = point;
    this.residualFloor = residualFloor;
    weights.set(coupling, local, objective);
    for (int k = 0; k < local.length; k++) {
      add(-shard.local.support(k, local[k]));
    }
    addVariables();
  }

  public double value() {
    return value;
  }

  /** Returns the sum of the absolute parts of the value, which bounds its rounding error. */
  public double magnitude() {
    return magnitude;
  }

  /** Returns the largest relative residual; where it is 0, the value is a strict bound. */
  public double residual() {
    return residual;
  }

  /** Returns whether a block with the caller's own cost has left a residual. */
  public boolean hasCustomResidual() {
    return customResidual;
  }

  private void addVariables() {
    int largest = shard.layout.largestGroup();
    SeparableStep separable = new SeparableStep(scalar, largest);
    double[] parts = new double[largest];
    double[] minimiser = largest == 0 ? point : point.clone();
    double[] multipliers = shard.multipliers.clone();
    int next = 0;
    for (Group group : shard.layout.groups()) {
      addAlone(next, group.start());
      linearize(group, separable.slope, parts);
      if (!group.sets().isEmpty()) {
        separable.minimize(group, point, minimiser, multipliers);
      }
      addGroup(group, separable.slope, parts, multipliers);
      next = group.end();
    }
    addAlone(next, columns.count());
  }

  private void addAlone(int from, int to) {
    for (int j = from; j < to; j++) {
      addLeast(j, columns.linearSlope(j, weights), 0, 0);
    }
  }

  /** Adds a group's variables, with each set's constraint priced by its multiplier. */
  private void addGroup(Group group, double[] slope, double[] parts, double[] multipliers) {
    int j = group.start();
    for (Group.Region set : group.sets()) {
      for (; j < set.start(); j++) {
        addLeast(j, slope[j - group.start()], 0, parts[j - group.start()]);
      }
      double multiplier = multipliers[set.index()];
      boolean ball = set.shape() == Block.Shape.BALL;
      add(-multiplier * (ball ? set.size() * set.size() / 2 : set.size()));
      for (; j < set.end(); j++) {
        addLeast(
            j,
            slope[j - group.start()] + (ball ? 0 : multiplier),
            ball ? multiplier : 0,
            parts[j - group.start()] + Math.abs(multiplier));
      }
    }
    for (; j < group.end(); j++) {
      boolean leftResidual = addLeast(j, slope[j - group.start()], 0, parts[j - group.start()]);
      customResidual |= leftResidual && group.cost() != null;
    }
  }

  /** Writes the group's slopes with its tangents included, and adds the tangents' constants. */
  private void linearize(Group group, double[] slope, double[] parts) {
    int start = group.start();
    for (int i = 0; i < group.size(); i++) {
      slope[i] = columns.linearSlope(start + i, weights);
      parts[i] = 0;
    }
    QuadraticForm form = group.form();
    for (int t = 0; form != null && t < form.count(); t++) {
      double weight = weights.curved[form.row()[t]];
      int first = form.first()[t];
      int partner = form.partner(t);
      double byFirst = weight * form.quadratic(t) * point[partner];
      double byPartner = weight * (form.quadratic(t) * point[first] + form.linear(t));
      slope[first - start] += byFirst;
      slope[partner - start] += byPartner;
      parts[first - start] += Math.abs(byFirst);
      parts[partner - start] += Math.abs(byPartner);
      add(weight * form.value(t, point) - byFirst * point[first] - byPartner * point[partner]);
    }
    BlockFunction cost = group.cost();
    if (cost != null && weights.objective() != 0) {
      addTangent(group, cost, slope, parts);
    }
  }

  private void addTangent(Group group, BlockFunction cost, double[] slope, double[] parts) {
    double[] at = CustomStep.slice(group, point);
    double[] gradient = new double[at.length];
    if (cost instanceof BlockFunction.Smooth smooth) {
      add(smooth.valueAndGradient(at.clone(), gradient));
    } else {
      // A proximal step reveals a subgradient at its result.
      double curvature = 1 / (shard.lastFactor * shard.scaling().steps[group.start()]);
      double[] pulled = new double[at.length];
      Arrays.setAll(pulled, i -> slope[i] - curvature * point[group.start() + i]);
      double[] result = CustomStep.minimize(columns, group, cost, pulled, curvature, point);
      Arrays.setAll(gradient, i -> -pulled[i] - curvature * result[i]);
      add(((BlockFunction.Proximal) cost).value(result.clone()));
      at = result;
    }
    for (int i = 0; i < at.length; i++) {
      add(-gradient[i] * at[i]);
      slope[i] += gradient[i];
      parts[i] += Math.abs(gradient[i]);
    }
  }

  /** Adds one variable's least value, and returns whether it left a residual. */
  private boolean addLeast(int j, double slope, double curvature, double otherParts) {
    double x = scalar.minimize(j, slope, curvature, point[j]);
    boolean endless = Math.abs(x) >= ScalarStep.FAR && Math.abs(x) != Math.abs(point[j]);
    if (endless) {
      double direction = Math.signum(x);
      double reach = Math.abs(point[j]) + Double.MIN_NORMAL;
      x =
          scalar.minimize(
              j,
              slope,
              curvature,
              point[j],
              columns.clip(j, point[j] - reach),
              columns.clip(j, point[j] + reach));
      add(-remainingFall(j, x, direction));
      double left = Math.abs(slope + curvature * x + scalar.slope(j, x, direction));
      // A cost is never noise, however small it is.
      double floor = columns.cost()[j] == 0 ? residualFloor.applyAsDouble(j) : 0;
      residual = Math.max(residual, left == 0 ? 0 : left / (parts(j, x) + otherParts + floor));
    } else if (Math.abs(x) >= ScalarStep.FAR) {
      // So far out that nothing can be said.
      residual = Double.POSITIVE_INFINITY;
    }
    add(slope * x + curvature * x * x / 2 + scalar.value(j, x));
    if (weights.objective() == 0) {
      magnitude += Math.abs(x) * (parts(j, x) + otherParts);
    }
    return endless;
  }

  /** Returns how much further those terms fall that flatten out, as exp(−x) or a logarithm does. */
  private double remainingFall(int j, double x, double direction) {
    Curves curves = columns.curves();
    double far = direction * 1e150;
    double sum = 0;
    for (int t = columns.curveStart()[j]; t < columns.curveStart()[j + 1]; t++) {
      double weight = curves.weight(t, weights);
      double fall = weight * (curves.value(t, x) - curves.value(t, far));
      sum += Math.abs(weight * curves.slope(t, far, direction) * far) < 0.99 * fall ? fall : 0;
    }
    return sum;
  }

  /** Returns the sum of the absolute parts of a variable's slope. */
  private double parts(int j, double x) {
    double sum = Math.abs(columns.cost()[j] * weights.objective());
    for (int e = columns.linearStart()[j]; e < columns.linearStart()[j + 1]; e++) {
      sum += Math.abs(columns.linearCoefficient()[e] * weights.plain[columns.linearRow()[e]]);
    }
    for (int t = columns.curveStart()[j]; t < columns.curveStart()[j + 1]; t++) {
      double part = Math.abs(columns.curves().weight(t, weights) * columns.curves().slope(t, x, 1));
      sum += Double.isFinite(part) ? part : 0;
    }
    return sum;
  }

  private void add(double part) {
    value += part;
    magnitude += Math.abs(part);
  }

  /**
   * Returns how large each variable could have to be to meet a row's bound by itself, or 1.
   *
   * @param bounds the magnitude of each row's finite bounds
   */
  public static double[] reach(ProgramShard shard, IntToDoubleFunction bounds) {
    Columns columns = shard.layout.columns();
    double[] reach = Iterates.ones(columns.count());
    for (int j = 0; j < reach.length; j++) {
      for (int e = columns.linearStart()[j]; e < columns.linearStart()[j + 1]; e++) {
        reach[j] =
            Math.max(
                reach[j],
                bounds.applyAsDouble(columns.linearRow()[e])
                    / Math.abs(columns.linearCoefficient()[e]));
      }
    }
    return reach;
  }
}
