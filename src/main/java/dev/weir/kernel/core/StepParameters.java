package dev.weir.kernel.core;

import java.io.Serializable;

/**
 * The settings of one iteration. With z the point and weights that it starts from, T(z) the result
 * of the paper's step, and z₀ the last restart, the next iteration starts from {@code (1 −
 * anchorWeight) · (T(z) + reflection · (T(z) − z)) + anchorWeight · z₀}.
 *
 * @param weights W = Q(t) + g(x(t−1)) of the coupling rows
 * @param primalFactor multiplies each variable's step; infinite for no proximal term
 * @param dualFactor multiplies each row's step
 * @param extrapolation 1 for the paper's queues, and 0 for the subgradient method's
 * @param reflection from 0 to 1
 * @param anchorWeight the anchor's share
 * @param averaging T(z)'s share in the running average, which takes the anchor's place; or 0
 * @param accuracy the error allowed to an inner solver, relative to the length of its step
 * @param ceiling the largest weight, in natural sizes of its row
 */
public record StepParameters(
    double[] weights,
    double primalFactor,
    double dualFactor,
    double extrapolation,
    double reflection,
    double anchorWeight,
    double averaging,
    double accuracy,
    double ceiling)
    implements Serializable {
  public double blend(double result, double before, double anchor) {
    return (1 - anchorWeight) * (result + reflection * (result - before)) + anchorWeight * anchor;
  }

  public boolean isAveraging() {
    return averaging > 0;
  }

  public void average(double[] mean, double[] latest) {
    if (isAveraging()) {
      for (int i = 0; i < mean.length; i++) {
        mean[i] += averaging * (latest[i] - mean[i]);
      }
    }
  }
}
