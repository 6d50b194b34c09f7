package dev.weir.verify;

import dev.weir.binary.Codec;
import dev.weir.model.Builtin;
import java.util.ArrayList;
import java.util.List;

/**
 * The Lagrangian as a function of one variable, with the others at their written values.
 *
 * @param point the variable
 * @param lower its least value, within its terms' domains
 * @param upper its greatest
 * @param linear the slope of the linear terms and of the tangents that stand for quadratic ones
 * @param slopeSize Σ |each weighted term's slope| at the written value
 * @param curves the other weighted terms
 */
record Slice(
    VariableAtPoint point,
    double lower,
    double upper,
    double linear,
    double slopeSize,
    List<Curve> curves) {
  static final Codec<Slice> CODEC =
      Codec.of(
          (slice, out) -> {
            VariableAtPoint.CODEC.write(slice.point, out);
            out.numbers(new double[] {slice.lower, slice.upper, slice.linear, slice.slopeSize});
            Lists.write(slice.curves, Curve.CODEC, out);
          },
          in -> {
            VariableAtPoint point = VariableAtPoint.CODEC.read(in);
            double[] numbers = in.numbers();
            return new Slice(
                point, numbers[0], numbers[1], numbers[2], numbers[3], Lists.read(Curve.CODEC, in));
          });

  /**
   * How far a slice can fall below its value at the written point.
   *
   * @param at where it is least; infinite if it falls without end
   * @param amount the fall or, if that has no end, the fall within |x| of the written value x
   * @param slope the slope that is left there if the fall has no end, and otherwise 0
   */
  record Fall(double at, double amount, double slope) {}

  /** Products may be convex only together with the squares, so those become tangents too. */
  static Slice of(VariableAtPoint point, List<TermAtPoint.WeightedTerm> weighted) {
    boolean inProduct = weighted.stream().anyMatch(TermAtPoint.WeightedTerm::ofProduct);
    double lower = point.variable().lower();
    double upper = point.variable().upper();
    double linear = 0;
    double slopeSize = 0;
    List<Curve> curves = new ArrayList<>();
    for (TermAtPoint.WeightedTerm term : weighted) {
      Curve curve = term.curve();
      if (curve.isOneSided() && curve.scale() != 0) {
        double edge = -curve.shift() / curve.scale();
        lower = curve.scale() > 0 ? Math.max(lower, edge) : lower;
        upper = curve.scale() < 0 ? Math.min(upper, edge) : upper;
      }
      double slope = curve.slope(point.x(), 1);
      slopeSize += Double.isFinite(slope) ? Math.abs(slope) : 0;
      if (curve.kind() == Builtin.Kind.LINEAR
          || (inProduct && curve.kind() == Builtin.Kind.SQUARE)) {
        linear += slope;
      } else if (curve.factor() != 0) {
        curves.add(curve);
      }
    }
    return new Slice(point, lower, upper, linear, slopeSize, curves);
  }

  Slice within(double least, double most) {
    double x = point.x();
    // Rounding must not cut the written value off.
    return new Slice(
        point,
        Math.max(lower, Math.min(least, x)),
        Math.min(upper, Math.max(most, x)),
        linear,
        slopeSize,
        curves);
  }

  /** Returns the fall of the slice plus a set's {@code tilt · t + bowl · t²}. */
  Fall fall(double tilt, double bowl) {
    double x = point.x();
    Search.Slope slope = (t, side) -> slope(t, side) + tilt + 2 * bowl * t;
    Search.Bracket least;
    if (curves.isEmpty() && bowl == 0) {
      double end = linear + tilt > 0 ? lower : linear + tilt < 0 ? upper : x;
      least = new Search.Bracket(end, end);
    } else {
      least = Search.minimum(slope, Math.max(lower, Math.min(upper, x)), lower, upper);
    }
    if (Double.isInfinite(least.far())) {
      double held = x + Math.copySign(x, least.far());
      return new Fall(
          least.far(), fallTo(held, tilt, bowl), slope.at(held, Math.signum(least.far())));
    }
    double near = fallTo(least.near(), tilt, bowl);
    double far = fallTo(least.far(), tilt, bowl);
    return far > near ? new Fall(least.far(), far, 0) : new Fall(least.near(), near, 0);
  }

  private double slope(double t, double side) {
    double slope = linear;
    for (Curve curve : curves) {
      slope += curve.slope(t, side);
    }
    return slope;
  }

  private double fallTo(double t, double tilt, double bowl) {
    double x = point.x();
    double fall = (x - t) * (linear + tilt + bowl * (x + t));
    for (Curve curve : curves) {
      fall += curve.value(x) - curve.value(t);
    }
    return fall;
  }
}
