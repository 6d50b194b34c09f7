package dev.weir.kernel.step;

import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.ShardLayout;
import java.util.Arrays;

/** Finds x(−1): the point of X nearest the wanted start, at which every constraint is finite. */
public final class StartingPoint {
  private StartingPoint() {}

  public static double[] nearest(ShardLayout layout, double[] wanted) {
    Columns columns = layout.columns();
    double[] hint = new double[wanted.length];
    Arrays.setAll(hint, j -> offPoles(layout, j, columns.clip(j, wanted[j])));
    ScalarStep scalar = new ScalarStep(columns, layout.newWeights());
    scalar.avoidPoles(layout.hasCurvedConstraints());
    SeparableStep projection = new SeparableStep(scalar, layout.largestGroup());
    double[] multipliers = new double[layout.groups().sets()];
    double[] x = hint.clone();
    for (Group group : layout.groups()) {
      for (int j = group.start(); j < group.end(); j++) {
        projection.slope[j - group.start()] = -wanted[j];
        projection.curvature[j - group.start()] = 1;
      }
      projection.minimize(group, hint, x, multipliers);
    }
    return x;
  }

  private static double offPoles(ShardLayout layout, int variable, double x) {
    Columns columns = layout.columns();
    Curves curves = columns.curves();
    for (int t = columns.curveStart().get(variable);
        t < columns.curveStart().get(variable + 1);
        t++) {
      double pole = curves.row().get(t) < layout.rows() ? curves.pole(t) : Double.NaN;
      if (Math.abs(x - pole) <= 1e-12 * Math.abs(pole)) {
        double width = columns.upper().get(variable) - columns.lower().get(variable);
        return x
            + Math.copySign(
                Math.min(width / 2, 1 / Math.abs(curves.scale().get(t))), curves.scale().get(t));
      }
    }
    return x;
  }
}
