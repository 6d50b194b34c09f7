package dev.weir.kernel.proof;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.step.ScalarStep;
import java.util.Arrays;

/** The variables' bounds that a proof of infeasibility leans on. */
public final class ConflictBounds {
  private ConflictBounds() {}

  /**
   * Returns each variable's weight in the proof, as a row of its own would have it: positive on its
   * upper bound, negative on its lower one, and 0 where the weighted rows cancel.
   */
  public static double[] weights(
      ProgramShard shard, double[] point, double[] coupling, double[] local) {
    Columns columns = shard.layout().columns();
    Weights weights = shard.layout().newWeights();
    weights.set(coupling, local, 0);
    ScalarStep scalar = new ScalarStep(columns, weights);
    double[] slopes = new double[columns.count()];
    Arrays.setAll(slopes, j -> columns.linearSlope(j, weights));
    double[] multipliers = new SetPrices(shard, point, coupling, local, 0).multipliers;
    for (Group group : shard.layout().groups()) {
      for (Group.Region set : group.sets()) {
        for (int j = set.start(); j < set.end(); j++) {
          // A ball or a product may hold its variables without their bounds, so none is named.
          slopes[j] += set.shape().isLinear() ? multipliers[set.index()] : Double.NaN;
        }
      }
      if (group.form() != null) {
        Arrays.fill(slopes, group.start(), group.end(), Double.NaN);
      }
    }
    double[] used = new double[slopes.length];
    for (int j = 0; j < used.length; j++) {
      double least = scalar.minimize(j, slopes[j], 0, point[j]);
      double slope = slopes[j] + scalar.slope(j, least, least == columns.upper().get(j) ? -1 : 1);
      double bound = (slope > 0 ? columns.lower() : columns.upper()).get(j);
      double parts = columns.slopeParts(j, least, weights);
      used[j] = least == bound && Math.abs(slope) > Lagrangian.ROUNDING * parts ? -slope : 0;
    }
    return used;
  }
}
