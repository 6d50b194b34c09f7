package dev.weir.verify.program;

import java.io.Serializable;

/** The sum of a row's terms at the written point, and how it goes on along the ray. */
final class RowSum implements Serializable {
  private static final long serialVersionUID = 1;

  /** The sum of the terms' absolute values. */
  double size;

  private final ExactSum value = new ExactSum();
  private final ExactSum growth = new ExactSum();
  private final ExactSum curvature = new ExactSum();
  private double growthSize;
  private double curvatureSize;
  private double creep;

  void add(TermAtPoint term) {
    Curve curve = term.curve();
    if (term.isLinear()) {
      value.addProduct(curve.factor() * curve.scale(), term.x());
      value.addProduct(curve.factor(), curve.shift());
      growth.addProduct(curve.factor() * curve.scale(), term.ray());

    } else {
      value.add(term.value());
      growth.add(term.growth());
      curvature.add(term.bend());
      creep += curve.creeps(term.ray()) ? curve.factor() : 0;
    }
    size += Math.abs(term.value());
    growthSize += Double.isFinite(term.growth()) ? Math.abs(term.growth()) : 0;
    curvatureSize += Math.abs(term.bend());
  }

  void addAll(RowSum other) {
    value.addAll(other.value);
    growth.addAll(other.growth);
    curvature.addAll(other.curvature);
    size += other.size;

    growthSize += other.growthSize;
    curvatureSize += other.curvatureSize;
    creep += other.creep;
  }

  double value() {
    return value.value();
  }

  /** Returns the slope far along the ray, without the curvature of products and squares. */
  double growth() {
    return growth.value();
  }

  /** Returns that curvature. They are judged together, since theirs may cancel. */
  double curvature() {
    return curvature.value();
  }

  /** Returns whether sign · sum, which is convex, never rises along the ray. */
  boolean neverRises(double sign, ProgramRules rules) {
    return sign * curvature() <= rules.allowedBend() * curvatureSize
        && sign * growth() <= rules.allowedRise() * growthSize;
  }

  /** Returns whether sign · sum falls without end along the ray. */
  boolean fallsWithoutEnd(double sign, ProgramRules rules) {
    return neverRises(sign, rules)
        && (sign * growth() < -10 * ProgramRules.SUM_ROUNDING * growthSize || sign * creep < 0);
  }
}
