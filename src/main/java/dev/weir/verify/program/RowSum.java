package dev.weir.verify.program;

import dev.weir.model.Builtin;
import java.io.Serializable;

/** The sum of a row's terms at the written point, and how it goes on along the ray. */
final class RowSum implements Serializable {
  /** The relative error that a ray or a certificate may have. */
  static final double CERTAINTY = 1e-8;

  /** The relative error that adding up a row may leave. */
  static final double ROUNDING = 1e-12;

  private static final long serialVersionUID = 1;

  double value;
  double size;
  private double growth;
  private double growthSize;
  private double curvature;
  private double curvatureSize;
  private double creep;

  void add(TermAtPoint term) {
    Curve curve = term.curve();
    double part = curve.value(term.x()) * (term.isProduct() ? term.x2() : 1);
    value += part;
    size += Math.abs(part);
    double du = curve.scale() * term.ray();
    // Products and squares are judged together: their curvatures may cancel.
    if (term.isProduct()) {
      bend(curve.factor() * du * term.ray2());
      grow(curve.factor() * du * term.x2());
      grow(curve.value(term.x()) * term.ray2());
    } else if (curve.kind() == Builtin.Kind.SQUARE) {
      bend(curve.factor() * du * du);
      grow(curve.slope(term.x(), 1) * term.ray());
    } else {
      grow(curve.growth(term.ray()));
      creep += curve.creeps(term.ray()) ? curve.factor() : 0;
    }
  }

  void addAll(RowSum other) {
    value += other.value;
    size += other.size;
    growth += other.growth;
    growthSize += other.growthSize;
    curvature += other.curvature;
    curvatureSize += other.curvatureSize;
    creep += other.creep;
  }

  /** Returns whether sign · sum, which is convex, never rises along the ray. */
  boolean neverRises(double sign) {
    return sign * curvature <= CERTAINTY * curvatureSize && sign * growth <= CERTAINTY * growthSize;
  }

  /** Returns whether sign · sum falls without end along the ray. */
  boolean fallsWithoutEnd(double sign) {
    return neverRises(sign) && (sign * growth < -1e-12 * growthSize || sign * creep < 0);
  }

  private void grow(double rate) {
    growth += rate;
    growthSize += Double.isFinite(rate) ? Math.abs(rate) : 0;
  }

  private void bend(double amount) {
    curvature += amount;
    curvatureSize += Math.abs(amount);
  }
}
