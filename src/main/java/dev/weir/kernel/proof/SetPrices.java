package dev.weir.kernel.proof;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.step.ScalarStep;
import dev.weir.kernel.step.SeparableStep;

/** Each simplex or cap of a shard as if it were a row: its sum at a point, and its multiplier. */
public final class SetPrices {
  public final double[] sums;

  /**
   * Those that make the Lagrangian's minimum over the variables' own bounds equal that over the
   * sets.
   */
  public final double[] multipliers;

  /** Prices the sets of the groups that have no products and no cost of the caller's own. */
  public SetPrices(
      ProgramShard shard, double[] point, double[] coupling, double[] local, double objective) {
    Columns columns = shard.layout().columns();
    Weights weights = shard.layout().newWeights();
    weights.set(coupling, local, objective);
    ScalarStep scalar = new ScalarStep(columns, weights);
    SeparableStep separable = new SeparableStep(scalar, shard.layout().largestGroup());
    double[] least = point.clone();
    multipliers = shard.multipliers().clone();
    sums = new double[multipliers.length];
    for (Group group : shard.layout().groups()) {
      if (group.form() != null || group.cost() != null) {
        continue;
      }
      for (int j = group.start(); j < group.end(); j++) {
        separable.slope()[j - group.start()] = columns.linearSlope(j, weights);
      }
      separable.minimize(group, point, least, multipliers);
      for (Group.Region set : group.sets()) {
        double radius = set.size();
        for (int j = set.start(); j < set.end(); j++) {
          radius -= columns.lower().get(j);
          sums[set.index()] += point[j];
        }
        // A variable that takes the whole set rests on a bound that only the set implies.
        for (int j = set.start(); j < set.end(); j++) {
          if (least[j] >= columns.lower().get(j) + (1 - 1e-12) * radius) {
            double slope = columns.linearSlope(j, weights) + scalar.slope(j, least[j], 1);
            multipliers[set.index()] = Math.max(multipliers[set.index()], -slope);
          }
        }
      }
    }
  }
}
