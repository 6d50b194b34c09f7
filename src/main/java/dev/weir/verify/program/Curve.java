package dev.weir.verify.program;

import dev.weir.binary.Codec;
import dev.weir.model.Builtin;
import dev.weir.model.Builtin.Kind;
import dev.weir.model.Term;
import dev.weir.verify.claims.Faults;
import java.util.List;

/** factor · function(scale · x + shift), worked out afresh from the function's name. */
record Curve(Kind kind, double parameter, double factor, double scale, double shift) {
  private static final List<Kind> KINDS = List.of(Kind.values());

  static final Codec<Curve> CODEC =
      Codec.of(
          (curve, out) ->
              out.count(KINDS.indexOf(curve.kind))
                  .number(curve.parameter, 0)
                  .number(curve.factor)
                  .number(curve.scale, 1)
                  .number(curve.shift, 0),
          in ->
              new Curve(
                  KINDS.get(in.count()), in.number(0), in.number(), in.number(1), in.number(0)));

  /**
   * Takes a term from a file, whose function is always built in; of a product, the first factor.
   */
  static Curve of(Term term) {
    Builtin function = (Builtin) term.function();

    return new Curve(
        function.kind(), function.parameter(), term.coefficient(), term.scale(), term.shift());
  }

  static Curve line(double slope) {
    return new Curve(Kind.LINEAR, 0, slope, 1, 0);
  }

  Curve times(double weight) {
    return new Curve(kind, parameter, weight * factor, scale, shift);
  }

  /** Returns whether the function's argument must be at least 0. */
  boolean isOneSided() {
    return kind == Kind.LOG || kind == Kind.XLOGX || (kind == Kind.POWER && parameter < 1);
  }

  boolean isDefinedAt(double x) {
    return !isOneSided() || scale * x + shift >= -Faults.ROUNDING * Math.abs(shift);
  }

  double value(double x) {
    double u = argument(x);
    double size = Math.abs(u);
    double value =
        switch (kind) {
          case LINEAR -> u;
          case SQUARE -> u * u;
          case ABS -> size;
          case POS -> (u + size) / 2;
          case HUBER -> size < parameter ? u * u / 2 : parameter * size - parameter * parameter / 2;
          case SOFTPLUS -> u > 0 ? u + Math.log1p(Math.exp(-u)) : Math.log1p(Math.exp(u));
          case EXP -> Math.exp(u);
          case LOG -> Math.log(u);
          case XLOGX -> u > 0 ? u * Math.log(u) : 0;
          case POWER -> Math.pow(size, parameter);
        };
    return factor == 0 ? 0 : factor * value;
  }

  /** Returns the slope at x, on its right if {@code side} is 1 and on its left if it is −1. */
  double slope(double x, double side) {
    double u = argument(x);
    boolean positive = isOneSided() || (u == 0 ? side * scale > 0 : u > 0);
    double sign = positive ? 1 : -1;
    double slope =
        switch (kind) {
          case LINEAR -> 1;
          case SQUARE -> 2 * u;
          case ABS -> sign;
          case POS -> positive ? 1 : 0;
          case HUBER -> sign * Math.min(Math.abs(u), parameter);
          case SOFTPLUS -> 1 / (1 + Math.exp(-u));
          case EXP -> Math.exp(u);
          case LOG -> 1 / u;
          case XLOGX -> 1 + Math.log(u);
          case POWER -> sign * parameter * Math.pow(Math.abs(u), parameter - 1);
        };
    return factor * scale == 0 ? 0 : factor * scale * slope;
  }

  /** Returns the limit of value(x + t · direction) / t, which is infinite outside the domain. */
  double growth(double direction) {
    double du = scale * direction;
    if (du == 0 || factor == 0) {
      return 0;
    }
    double endless = Double.POSITIVE_INFINITY;
    double growth =
        switch (kind) {
          case LINEAR -> du;
          case ABS -> Math.abs(du);
          case POS, SOFTPLUS -> Math.max(du, 0);
          case HUBER -> parameter * Math.abs(du);
          case EXP -> du > 0 ? endless : 0;
          case SQUARE, XLOGX -> endless;
          case LOG -> 0;
          case POWER -> parameter > 1 ? endless : parameter == 1 ? Math.abs(du) : 0;
        };
    return factor * growth;
  }

  /** Returns whether it changes without end along a direction, though slower than any line. */
  boolean creeps(double direction) {
    boolean slow = kind == Kind.LOG || (kind == Kind.POWER && parameter > 0 && parameter < 1);
    return slow && scale * direction > 0;
  }

  /** Returns whether it tends to 0 along a direction, and never gets there. */
  boolean fades(double direction) {
    return scale * direction < 0
        ? kind == Kind.EXP || kind == Kind.SOFTPLUS
        : kind == Kind.POWER && parameter < 0;
  }

  private double argument(double x) {
    double u = scale * x + shift;
    return isOneSided() && u <= 0 ? 0 : u;
  }
}
