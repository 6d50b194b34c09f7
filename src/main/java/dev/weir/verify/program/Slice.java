package dev.weir.verify.program;

import dev.weir.binary.Codec;
import dev.weir.model.Builtin;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Lists;
import dev.weir.verify.claims.Search;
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
 * @param costSize the same of the objective's terms alone
 * @param netChange twice the change of the objective's terms, but for products, were the variable
 *     to go halfway to 0
 * @param grossChange the same with each term's change taken as positive
 * @param curves the other weighted terms
 */
record Slice(
    VariableAtPoint point,
    double lower,
    double upper,
    double linear,
    double slopeSize,
    double costSize,
    double netChange,
    double grossChange,
    List<Curve> curves) {

  static final Codec<Slice> CODEC =
      Codec.of(
          (slice, out) -> {
            VariableAtPoint.CODEC.write(slice.point, out);
            out.numbers(
                new double[] {
                  slice.lower,
                  slice.upper,
                  slice.linear,
                  slice.slopeSize,
                  slice.costSize,
                  slice.netChange,
                  slice.grossChange
                });
            Lists.write(slice.curves, Curve.CODEC, out);
          },
          in -> {
            VariableAtPoint point = VariableAtPoint.CODEC.read(in);
            double[] numbers = in.numbers();
            return new Slice(
                point,
                numbers[0],
                numbers[1],
                numbers[2],
                numbers[3],
                numbers[4],
                numbers[5],
                numbers[6],
                Lists.read(Curve.CODEC, in));
          });

  /**
   * How far a slice can fall below its value at the written point.
   *
   * @param at where it is least; infinite if it falls without end, or only on a slope of rounding
   * @param amount the fall or, if that has no end, the fall within |x| of the written value x
   * @param slope the slope that is left there if the fall has no end, and otherwise 0
   * @param heldBack how much further it would fall on that slope
   */
  record Fall(double at, double amount, double slope, double heldBack) {}

  /** Products may be convex only together with the squares, so those become tangents too. */
  static Slice of(VariableAtPoint point, List<TermAtPoint.WeightedTerm> weighted) {
    boolean inProduct = weighted.stream().anyMatch(TermAtPoint.WeightedTerm::ofProduct);
    double lower = point.variable().lower();
    double upper = point.variable().upper();
    ExactSum linear = new ExactSum();
    double slopeSize = 0;
    double costSize = 0;
    List<Curve> curves = new ArrayList<>();
    for (TermAtPoint.WeightedTerm term : weighted) {
      Curve curve = term.curve().times(term.weight());
      if (curve.isOneSided() && curve.scale() != 0) {
        double edge = -curve.shift() / curve.scale();
        lower = curve.scale() > 0 ? Math.max(lower, edge) : lower;
        upper = curve.scale() < 0 ? Math.min(upper, edge) : upper;
      }
      double slope = curve.slope(point.x(), 1);
      boolean inForm = inProduct && curve.kind() == Builtin.Kind.SQUARE;
      double parts =
          inForm ? Math.abs(slope - curve.slope(0, 1)) + Math.abs(curve.slope(0, 1)) : slope;
      slopeSize += Double.isFinite(parts) ? Math.abs(parts) : 0;
      costSize += term.ofObjective() && Double.isFinite(parts) ? Math.abs(parts) : 0;
      if (curve.kind() == Builtin.Kind.LINEAR || inForm) {
        linear.addProduct(term.weight(), term.curve().slope(point.x(), 1));
      } else if (curve.factor() != 0) {
        curves.add(curve);
      }
    }
    double half = (point.x() + Math.max(lower, Math.min(upper, 0))) / 2;
    double net = 0;
    double gross = 0;
    for (TermAtPoint.WeightedTerm term : weighted) {
      if (term.ofObjective() && !term.ofProduct()) {
        double change =
            2 * term.weight() * (term.curve().value(point.x()) - term.curve().value(half));
        net += Double.isFinite(change) ? change : 0;
        gross += Double.isFinite(change) ? Math.abs(change) : 0;
      }
    }
    return new Slice(point, lower, upper, linear.value(), slopeSize, costSize, net, gross, curves);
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
        costSize,
        netChange,
        grossChange,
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
    double side = Math.signum(least.far() - x);
    double held = x + side * Math.abs(x);
    double left = slope.at(held, side);
    if (Double.isInfinite(least.far())) {
      return new Fall(least.far(), fallTo(held, tilt, bowl), left, Double.POSITIVE_INFINITY);
    }
    double near = fallTo(least.near(), tilt, bowl);
    double far = fallTo(least.far(), tilt, bowl);
    double parts = slopeSize + Math.abs(tilt) + Math.abs(2 * bowl * x);
    // Over a range of 1e12, rounding alone would undo any bound.
    if (Math.abs(least.far() - x) > Math.abs(x)
        && Math.abs(left) <= Faults.SLACK * ProgramRules.FLAT * parts) {
      double amount = fallTo(held, tilt, bowl);
      return new Fall(side * Double.POSITIVE_INFINITY, amount, left, Math.max(near, far) - amount);
    }
    return far > near ? new Fall(least.far(), far, 0, 0) : new Fall(least.near(), near, 0, 0);
  }

  /** Returns Σ |coefficient| of the terms that fade to 0, if a fall follows them all the way. */
  double fadingCosts(Fall fall) {
    double x = point.x();
    boolean endless = Double.isInfinite(fall.at() > x ? upper : lower) && linear == 0;
    return endless && curves.stream().allMatch(curve -> curve.fades(fall.at() - x))
        ? curves.stream().mapToDouble(curve -> Math.abs(curve.factor())).sum()
        : 0;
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
