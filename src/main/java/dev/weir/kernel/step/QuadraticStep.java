package dev.weir.kernel.step;

import dev.weir.kernel.core.Iterates;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Group;
import dev.weir.kernel.layout.QuadraticForm;
import java.util.Arrays;

/**
 * The step of a group with products: accelerated proximal gradient on the quadratic form, under a
 * diagonal bound on its curvature. Everything else is left to the exact {@link SeparableStep}.
 */
final class QuadraticStep {
  private static final int MOST_ITERATIONS = 2000;
  private static final double ROUNDING_SQUARED = 1e-30;

  private final SeparableStep separable;
  private final Weights weights;
  private final double[] entries;
  private final double[] slope;
  private final double[] inverseStep;
  private final double[] bound;
  private final double[] probe;
  private final double[] last;

  QuadraticStep(SeparableStep separable, Weights weights, int largestGroup, int largestForm) {
    this.separable = separable;
    this.weights = weights;
    this.entries = new double[largestForm];
    this.slope = new double[largestGroup];
    this.inverseStep = new double[largestGroup];
    this.bound = new double[largestGroup];
    this.probe = new double[largestGroup];
    this.last = new double[largestGroup];
  }

  /** Minimises the problem that {@code separable} holds plus the weighted form, into x.result. */
  void minimize(
      Group group, QuadraticForm form, Iterates x, double[] multipliers, double accuracy) {
    int start = group.start();
    int size = group.size();
    double momentumLimit = prepare(group, form);
    System.arraycopy(x.previous(), start, probe, 0, size);
    System.arraycopy(x.previous(), start, last, 0, size);
    for (int iteration = 0, streak = 0; iteration < MOST_ITERATIONS; iteration++) {
      linearize(form, start, size);
      separable.minimize(group, x.previous(), x.result(), multipliers);
      double error = 0;
      double length = 0;
      double moved = 0;
      double magnitude = 0;
      double turn = 0;
      for (int i = 0; i < size; i++) {
        double now = x.result()[start + i];
        double move = now - probe[i];
        double step = now - x.current()[start + i];
        error += bound[i] * move * bound[i] * move / inverseStep[i];
        length += step * step * inverseStep[i];
        moved += bound[i] * move * move;
        magnitude += bound[i] * now * now;
        turn += separable.curvature[i] * move * (now - last[i]);
      }
      if (error <= accuracy * accuracy * length || !(moved > ROUNDING_SQUARED * magnitude)) {
        return;
      }
      streak = turn < 0 ? 0 : streak + 1;
      double momentum = Math.min(momentumLimit, streak / (streak + 3.0));
      for (int i = 0; i < size; i++) {
        double now = x.result()[start + i];
        probe[i] = now + momentum * (now - last[i]);
        last[i] = now;
      }
    }
  }

  /** Weighs the form, and returns the best momentum for the problem's condition number. */
  private double prepare(Group group, QuadraticForm form) {
    int start = group.start();
    System.arraycopy(separable.slope, 0, slope, 0, group.size());
    System.arraycopy(separable.curvature, 0, inverseStep, 0, group.size());
    Arrays.fill(bound, 0, group.size(), 0);
    for (int t = 0; t < form.count(); t++) {
      double weight = weights.curved()[form.row()[t]];
      entries[t] = weight * form.quadratic(t);
      slope[form.partner(t) - start] += weight * form.linear(t);
      bound[form.first()[t] - start] += Math.abs(entries[t]);
      bound[form.partner(t) - start] += Math.abs(entries[t]);
    }
    double conditioning = 1;
    for (int i = 0; i < group.size(); i++) {
      separable.curvature[i] += bound[i];
      conditioning =
          bound[i] > 0
              ? Math.min(conditioning, inverseStep[i] / separable.curvature[i])
              : conditioning;
    }
    return (1 - Math.sqrt(conditioning)) / (1 + Math.sqrt(conditioning));
  }

  private void linearize(QuadraticForm form, int start, int size) {
    double[] gradient = separable.slope;
    for (int i = 0; i < size; i++) {
      gradient[i] = slope[i] - bound[i] * probe[i];
    }
    for (int t = 0; t < form.count(); t++) {
      int first = form.first()[t] - start;
      int partner = form.partner(t) - start;
      gradient[first] += entries[t] * probe[partner];
      gradient[partner] += entries[t] * probe[first];
    }
  }
}
