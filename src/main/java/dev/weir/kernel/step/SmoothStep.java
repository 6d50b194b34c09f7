package dev.weir.kernel.step;

import dev.weir.model.BlockFunction;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Minimises a caller's smooth cost + slope · x + curvature · ‖x‖² / 2 over a box.
 *
 * <p>L-BFGS-B stops at a fixed small gradient, so the problem is moved to the hint and scaled to a
 * gradient of 1 there. The error then shrinks as the hints get better.
 */
final class SmoothStep {
  /** Where values and gradients agree to this share of the cost, the gradients say more. */
  private static final double RESOLUTION = 1e-14;

  private final BlockFunction.Smooth cost;
  private final double[] slope;
  private final double curvature;
  private final double[] hint;
  private final double[] hintGradient;
  private final double hintValue;

  SmoothStep(BlockFunction.Smooth cost, double[] slope, double curvature, double[] hint) {
    this.cost = cost;
    this.slope = slope;
    this.curvature = curvature;
    this.hint = hint;
    this.hintGradient = new double[hint.length];
    this.hintValue = cost.valueAndGradient(hint.clone(), hintGradient);
  }

  double[] minimize(double[] lower, double[] upper) {
    double steepest = 0;
    double widest = 0;
    for (int i = 0; i < hint.length; i++) {
      double gradient = hintGradient[i] + slope[i] + curvature * hint[i];
      steepest =
          Math.max(
              steepest, hint[i] == (gradient > 0 ? lower[i] : upper[i]) ? 0 : Math.abs(gradient));
      widest = Math.max(widest, upper[i] - lower[i]);
    }
    double gradientUnit = steepest;
    double unit = Math.min(widest, steepest / curvature);
    if (!(unit > 1e-15 * Arrays.stream(hint).map(Math::abs).max().orElse(0))) {
      return hint;
    }
    double[] scaled =
        Dense.minimize(
            (z, gradient) -> {
              double change = change(point(z, unit), gradient);
              Arrays.setAll(gradient, i -> gradient[i] / gradientUnit);
              return change / (gradientUnit * unit);
            },
            new double[hint.length],
            offset(lower, unit),
            offset(upper, unit));
    return point(scaled, unit);
  }

  /** Returns how much higher the whole function is at x than at the hint, and its gradient. */
  private double change(double[] x, double[] gradient) {
    double rise = cost.valueAndGradient(x.clone(), gradient) - hintValue;
    double byTrapezoid = 0;
    double rest = 0;
    for (int i = 0; i < x.length; i++) {
      byTrapezoid += (x[i] - hint[i]) * (gradient[i] + hintGradient[i]) / 2;
      rest += (x[i] - hint[i]) * (slope[i] + curvature * (x[i] + hint[i]) / 2);
      gradient[i] += slope[i] + curvature * x[i];
    }
    boolean resolved = Math.abs(rise - byTrapezoid) > RESOLUTION * Math.abs(hintValue);
    return rest + (resolved ? rise : byTrapezoid);
  }

  private double[] point(double[] z, double unit) {
    return IntStream.range(0, z.length).mapToDouble(i -> hint[i] + unit * z[i]).toArray();
  }

  private double[] offset(double[] bound, double unit) {
    return IntStream.range(0, bound.length).mapToDouble(i -> (bound[i] - hint[i]) / unit).toArray();
  }
}
