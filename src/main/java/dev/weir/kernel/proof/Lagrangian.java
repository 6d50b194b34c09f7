package dev.weir.kernel.proof;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.ConvexSet;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.step.CustomStep;
import dev.weir.kernel.step.ScalarStep;
import dev.weir.kernel.step.SeparableStep;
import dev.weir.model.BlockFunction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * How far a shard's share of f + W · g can fall over X, below its value at a point.
 *
 * <p>Products and a caller's costs are replaced by their tangents at the point, which lie below
 * them; all else is minimised exactly. A variable that could fall without end, or only on a slope
 * of rounding, is held within its own magnitude of the point. Its slope is left as a residual.
 */
public final class Lagrangian {
  /** A sum that is at most this share of its parts counts as 0, whatever the tolerance. */
  public static final double ROUNDING = 1e-10;

  private final ProgramShard shard;
  private final Columns columns;
  private final Weights weights;
  private final ScalarStep scalar;
  private final double[] point;
  private double fall;
  private double heldBack;
  private double residual;
  private double customResidual;
  private double asymptotes;
  private Leftover steepest = new Leftover(0, 0, 0);

  /** A variable that was held, the way that it would go, and its slope as a share of its parts. */
  public record Leftover(int variable, double direction, double share) {}

  /**
   * Minimises the Lagrangian.
   *
   * @param objective the objective's weight: 1 for a bound, and 0 for a proof of infeasibility
   */
  public Lagrangian(
      ProgramShard shard, double[] point, double[] coupling, double[] local, double objective) {
    this.shard = shard;
    this.columns = shard.layout().columns();
    this.weights = shard.layout().newWeights();
    this.scalar = new ScalarStep(columns, weights);
    this.point = point;
    weights.set(coupling, local, objective);
    addVariables();
  }

  public double fall() {
    return fall;
  }

  /** Returns how much further the variables that were held could fall; it may be infinite. */
  public double heldBack() {
    return heldBack;
  }

  /** Returns the largest slope of a variable that was held, as a share of its parts. */
  public double residual() {
    return residual;
  }

  /**
   * Returns the same of the blocks with a caller's own cost, which {@link #residual} leaves out.
   */
  public double customResidual() {
    return customResidual;
  }

  /** Returns the variable of the larger of those two. */
  public Leftover steepest() {
    return steepest;
  }

  /** Returns Σ |coefficient| of the terms that tend to a limit, on variables that no row stops. */
  public double asymptotes() {
    return asymptotes;
  }

  private void addVariables() {
    int largest = shard.layout().largestGroup();
    SeparableStep separable = new SeparableStep(scalar, largest);
    double[] parts = new double[largest];
    double[] minimiser = largest == 0 ? point : point.clone();
    double[] multipliers = shard.multipliers().clone();
    int next = 0;
    for (Group group : shard.layout().groups()) {
      addAlone(next, group.start());
      linearize(group, separable.slope(), parts);
      if (!group.sets().isEmpty()) {
        separable.minimize(group, point, minimiser, multipliers);
      }
      addGroup(group, separable.slope(), parts, multipliers);
      next = group.end();
    }
    addAlone(next, columns.count());
  }

  private void addAlone(int from, int to) {
    for (int j = from; j < to; j++) {
      residual = Math.max(residual, addFall(j, columns.linearSlope(j, weights), 0, 0));
    }
  }

  /** Adds a group's variables, with each set's constraint priced by its multiplier. */
  private void addGroup(Group group, double[] slope, double[] parts, double[] multipliers) {
    int start = group.start();
    int j = start;
    double left = 0;
    for (Group.Region set : group.sets()) {
      for (; j < set.start(); j++) {
        left = Math.max(left, addFall(j, slope[j - start], 0, parts[j - start]));
      }
      double multiplier = multipliers[set.index()];
      ConvexSet shape = set.shape();
      double room = shape.limit();
      for (; j < set.end(); j++) {
        room -= shape.term(point[j]);
        double pull = multiplier * shape.slope();
        double bend = multiplier * shape.curvature();
        double size = parts[j - start] + Math.abs(pull + bend * point[j]);
        left = Math.max(left, addFall(j, slope[j - start] + pull, bend, size));
      }
      fall += multiplier * room;
    }
    for (; j < group.end(); j++) {
      left = Math.max(left, addFall(j, slope[j - start], 0, parts[j - start]));
    }
    if (group.cost() == null || weights.objective() == 0) {
      residual = Math.max(residual, left);
    } else {
      customResidual = Math.max(customResidual, left);
    }
  }

  /** Writes the group's slopes with its tangents included. */
  private void linearize(Group group, double[] slope, double[] parts) {
    int start = group.start();
    for (int i = 0; i < group.size(); i++) {
      slope[i] = columns.linearSlope(start + i, weights);
      parts[i] = 0;
    }
    QuadraticForm form = group.form();
    for (int t = 0; form != null && t < form.count(); t++) {
      double weight = weights.curved()[form.row()[t]];
      int first = form.first()[t];
      int partner = form.partner(t);
      double byFirst = weight * form.quadratic(t) * point[partner];
      double byPartner = weight * (form.quadratic(t) * point[first] + form.linear(t));
      slope[first - start] += byFirst;
      slope[partner - start] += byPartner;
      parts[first - start] += Math.abs(byFirst);
      parts[partner - start] += Math.abs(byPartner);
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
      smooth.valueAndGradient(at.clone(), gradient);
    } else {
      // A proximal step reveals a subgradient at its result.
      double curvature = 1 / (shard.lastFactor() * shard.scaling().steps()[group.start()]);
      double[] tilt = new double[at.length];
      Arrays.setAll(tilt, i -> slope[i] - curvature * at[i]);
      double[] result = CustomStep.minimize(columns, group, cost, tilt, curvature, point);
      BlockFunction.Proximal proximal = (BlockFunction.Proximal) cost;
      fall += proximal.value(at.clone()) - proximal.value(result.clone());
      for (int i = 0; i < at.length; i++) {
        gradient[i] = -tilt[i] - curvature * result[i];
        fall -= gradient[i] * (at[i] - result[i]);
      }
    }
    // The gradient's own parts are hidden, so the cost's mean slope stands for them.
    double length = Arrays.stream(at).map(Math::abs).sum();
    double mean =
        length == 0 ? 0 : Math.abs(ObjectiveSize.of(columns, group, cost, point)) / length;
    for (int i = 0; i < at.length; i++) {
      slope[i] += gradient[i];
      parts[i] += Math.abs(gradient[i]) + mean;
    }
  }

  /** Adds one variable's fall, and returns its residual. */
  private double addFall(int j, double slope, double curvature, double otherParts) {
    double from = point[j];
    // Most variables of an allocation end here.
    if (from == columns.lower().get(j) && slope > 0 && curvature == 0 && !columns.isCurved(j)) {
      return 0;
    }
    double least = scalar.minimize(j, slope, curvature, from);
    boolean endless = Math.abs(least) >= ScalarStep.FAR;
    if (!endless && Math.abs(least - from) <= Math.abs(from)) {
      fall += least == from ? 0 : fallTo(j, least, slope, curvature);
      return 0;
    }
    double direction = Math.signum(endless ? least : least - from);
    double held = from + direction * Math.abs(from);
    double left = slope + curvature * held + scalar.slope(j, held, direction);
    double parts = columns.slopeParts(j, from, weights) + otherParts;
    double whole = endless ? Double.POSITIVE_INFINITY : fallTo(j, least, slope, curvature);
    if (!endless && !(Math.abs(left) <= ROUNDING * parts)) {
      fall += whole;
      return 0;
    }
    double near = fallTo(j, columns.clip(j, held), slope, curvature);
    fall += near;
    heldBack += whole - near;
    left = endless && columns.isCurved(j) ? takeLimits(j, held, direction, slope) : left;
    double share = direction * left >= 0 ? 0 : Math.abs(left) / parts;
    steepest = share > steepest.share ? new Leftover(j, direction, share) : steepest;
    return share;
  }

  private double fallTo(int j, double x, double slope, double curvature) {
    double from = point[j];
    return (from - x) * (slope + curvature * (from + x) / 2)
        + (scalar.value(j, from) - scalar.value(j, x));
  }

  /**
   * Lets the terms that flatten out, as exp(−x) does, fall from x to their limits.
   *
   * @return the slope at x without them
   */
  private double takeLimits(int j, double x, double direction, double slope) {
    Curves curves = columns.curves();
    double far = direction * 1e150;
    double left = slope;
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      double weight = curves.weight(t, weights);
      double rest = weight * (curves.value(t, x) - curves.value(t, far));
      if (rest >= 0 && Math.abs(weight * curves.slope(t, far, direction) * far) <= 1e-9 * rest) {
        fall += rest;
        asymptotes += isInNoRow(j) ? Math.abs(curves.coefficient().get(t)) : 0;
      } else if (weight != 0) {
        left += weight * curves.slope(t, x, direction);
      }
    }
    return left;
  }

  private boolean isInNoRow(int j) {
    return columns.linearStart().get(j) == columns.linearStart().get(j + 1)
        && IntStream.range(columns.curveStart().get(j), columns.curveStart().get(j + 1))
            .allMatch(t -> columns.curves().row().get(t) == shard.layout().rows());
  }
}
