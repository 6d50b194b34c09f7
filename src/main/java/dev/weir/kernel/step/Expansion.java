package dev.weir.kernel.step;

import dev.weir.model.Builtin;

/**
 * The first three derivatives of a sum of built-in terms at a point, for Halley's method. Each
 * function gives them for one logarithm, exponential or power.
 */
final class Expansion {
  /** Halley's error is about the cube of a step, so one of this share of a bend leaves rounding. */
  private static final double EXACT = 1e-5;

  /** A step of this share of a bend is taken as exact. */
  private double share = EXACT;

  private double slope;
  private double curvature;
  private double third;

  /** The same as a distance, for the terms so far. */
  private double reach;

  // How far a step may go towards the end of a domain.
  private double mostDown;
  private double mostUp;

  /** Allows a step to miss the root by about a tenth of this share of its own length. */
  void allowError(double accuracy) {
    share = Math.max(EXACT, Math.sqrt(accuracy / 10));
  }

  /** Starts from a square. */
  void reset(double ownSlope, double ownCurvature) {
    slope = ownSlope;
    curvature = ownCurvature;
    third = 0;
    reach = Double.POSITIVE_INFINITY;
    mostDown = Double.NEGATIVE_INFINITY;
    mostUp = Double.POSITIVE_INFINITY;
  }

  /** Adds weight · function(u), where u moves by {@code scale} for each unit of the variable. */
  void add(Builtin function, double weight, double scale, double u) {
    double p = function.parameter();
    switch (function.kind()) {
      case LINEAR -> add(weight, scale, 1, 0, 0, Double.POSITIVE_INFINITY);
      case SQUARE -> add(weight, scale, 2 * u, 2, 0, Double.POSITIVE_INFINITY);
      case ABS, POS -> add(weight, scale, function.slope(u), 0, 0, Math.abs(u));
      case HUBER ->
          add(
              weight,
              scale,
              function.slope(u),
              Math.abs(u) < p ? 1 : 0,
              0,
              Math.abs(Math.abs(u) - p));
      case SOFTPLUS -> {
        double tail = Math.exp(-Math.abs(u));
        double larger = 1 / (1 + tail);
        double first = u < 0 ? tail * larger : larger;
        double second = tail * larger * larger;
        add(weight, scale, first, second, second * (1 - 2 * first), share);
      }
      case EXP -> {
        double value = Math.exp(u);
        add(weight, scale, value, value, value, share);
      }
      case LOG -> addPower(weight, scale, u, 1 / u, 0);
      case XLOGX -> {
        double inverse = 1 / u;
        add(weight, scale, Math.log(u) + 1, inverse, -inverse * inverse, share * u);
      }
      case POWER -> addPower(weight, scale, u, function.slope(u), p);
    }
    if (function.domainStart() == 0) {
      // Nine tenths of the way, since the slope is infinite at the end.
      double most = -0.9 * u / scale;
      mostDown = scale > 0 && most > mostDown ? most : mostDown;
      mostUp = scale < 0 && most < mostUp ? most : mostUp;
    }
  }

  private void addPower(double weight, double scale, double u, double first, double exponent) {
    double second = (exponent - 1) * first / u;
    double bend = Math.abs(u) / (1 + Math.abs(exponent));
    add(weight, scale, first, second, (exponent - 2) * second / u, share * bend);
  }

  private void add(
      double weight, double scale, double first, double second, double next, double exactWithin) {
    double factor = weight * scale;
    slope += factor * first;
    curvature += factor * scale * second;
    third += factor * scale * scale * next;
    double within = exactWithin / Math.abs(scale);
    reach = within < reach ? within : reach;
  }

  double curvature() {
    return curvature;
  }

  /** Returns the step towards a slope of 0, or NaN if the derivatives tell none. */
  double step() {
    if (!(curvature > 0 && curvature < Double.POSITIVE_INFINITY)) {
      return Double.NaN;
    }
    double newton = -slope / curvature;
    // Far from the root the correction means nothing, so it may at most halve or double the step.
    double bent = curvature + newton * third / 2;
    double step =
        -slope
            / (bent < curvature / 2 ? curvature / 2 : bent > 2 * curvature ? 2 * curvature : bent);
    return step < mostDown ? mostDown : step > mostUp ? mostUp : step;
  }

  /** Returns whether a {@link #step} ends at the root. */
  boolean isExact(double step) {
    return Math.abs(step) < reach;
  }
}
