package dev.weir.kernel.step;

import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Group;
import dev.weir.model.BlockFunction;
import java.util.Arrays;

/** The step of a group that has the caller's own cost. */
public final class CustomStep {
  private CustomStep() {}

  /**
   * Returns the minimiser of cost(x) + slope · x + curvature · ‖x‖² / 2 over the group's box.
   *
   * @param hint a point near it, for all of the shard's variables
   */
  public static double[] minimize(
      Columns columns,
      Group group,
      BlockFunction cost,
      double[] slope,
      double curvature,
      double[] hint) {
    double[] x;
    if (cost instanceof BlockFunction.Smooth smooth) {
      x =
          new SmoothStep(smooth, slope, curvature, slice(group, hint))
              .minimize(
                  columns.lower().toArray(group.start(), group.end()),
                  columns.upper().toArray(group.start(), group.end()));
    } else {
      double[] center = new double[group.size()];
      Arrays.setAll(center, i -> -slope[i] / curvature);
      x = ((BlockFunction.Proximal) cost).step(center, 1 / curvature).clone();
    }
    if (x.length != group.size()) {
      throw new IllegalStateException(
          "a block's step returned " + x.length + " values, not " + group.size());
    }
    double[] result = x;
    Arrays.setAll(result, i -> columns.clip(group.start() + i, result[i]));
    return result;
  }

  public static double value(BlockFunction cost, double[] at) {
    return cost instanceof BlockFunction.Smooth smooth
        ? smooth.valueAndGradient(at, new double[at.length])
        : ((BlockFunction.Proximal) cost).value(at);
  }

  public static double[] slice(Group group, double[] all) {
    return Arrays.copyOfRange(all, group.start(), group.end());
  }
}
