package dev.weir.kernel.step;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Curves;
import dev.weir.model.Builtin;

/** Minimises slope · x + curvature · x² / 2 + one variable's weighted terms, within its bounds. */
public final class ScalarStep {
  /** Stands for infinity where nothing holds a variable back. */
  public static final double FAR = 1e20;

  /** Keeps this share of the distance to a constraint's pole, where its value is infinite. */
  private static final double POLE_MARGIN = 0.1;

  /** From a hint ten times too large or too small, Halley's method takes about five steps. */
  private static final int HALLEY_STEPS = 8;

  // What is left of a variable's terms after folding, if not one term.
  private static final int NONE = -1;
  private static final int SEVERAL = -2;

  private final Columns columns;
  private final Curves curves;
  private final Weights weights;
  private final RootSearch search = new RootSearch();
  private final Expansion expansion = new Expansion();
  private boolean avoidsPoles;
  private double foldedSlope;
  private double foldedCurvature;

  public ScalarStep(Columns columns, Weights weights) {
    this.columns = columns;
    this.curves = columns.curves();
    this.weights = weights;
  }

  /** Sets whether a result keeps clear of poles, measured from the hint. */
  void avoidPoles(boolean avoid) {
    avoidsPoles = avoid;
  }

  /** Sets the error allowed to a result, as a share of its distance from the hint; 0 at first. */
  void allowError(double accuracy) {
    expansion.allowError(accuracy);
  }

  /** Returns the minimiser; {@code hint} is a point of the box that is likely to be near it. */
  public double minimize(int variable, double slope, double curvature, double hint) {
    double lower = columns.lower().get(variable);
    double upper = columns.upper().get(variable);
    for (int t = start(variable); avoidsPoles && t < end(variable); t++) {
      double pole = curves.row().get(t) == weights.plain().length - 1 ? Double.NaN : curves.pole(t);
      double nearest = pole + POLE_MARGIN * (hint - pole);
      if (nearest <= hint && curves.scale().get(t) > 0) {
        lower = Math.max(lower, nearest);
      } else if (nearest >= hint) {
        upper = Math.min(upper, nearest);
      }
    }
    return minimize(variable, slope, curvature, hint, lower, upper);
  }

  double minimize(
      int variable, double slope, double curvature, double hint, double lower, double upper) {
    double least = curvature > 0 ? lower : Math.max(lower, Math.min(-FAR, upper));
    double most = curvature > 0 ? upper : Math.min(upper, Math.max(FAR, lower));
    int other = fold(variable, slope, curvature);
    double a = foldedSlope;
    double q = foldedCurvature;
    Builtin.Kind kind = other < 0 ? null : curves.kind(other);
    double x;
    if (other == NONE) {
      x = vertex(a, q, hint);
    } else if (kind == Builtin.Kind.LOG) {
      x = withLogarithm(other, a, q);
    } else if (kind == Builtin.Kind.ABS || kind == Builtin.Kind.POS) {
      x = withKink(other, a, q, hint);
    } else if (kind != null) {
      x = smoothly(variable, slope, curvature, hint, least, most);
    } else {
      x = betweenKinks(variable, slope, curvature, hint, least, most);
    }
    return Math.max(least, Math.min(most, x));
  }

  /** Gives a variable of a closed-form set to its step. */
  void addTo(SimplexStep set, int variable, double slope, double curvature) {
    double lower = columns.lower().get(variable);
    double upper = columns.upper().get(variable);
    int first = start(variable);
    int terms = end(variable) - first;
    if (terms == 0) {
      set.add(slope, curvature, 0, 0, lower, upper);
      return;
    }
    foldedSlope = slope;
    foldedCurvature = curvature;
    int log =
        terms == 1 && curves.kind(first) == Builtin.Kind.LOG
            ? first
            : fold(variable, slope, curvature);
    if (log == NONE) {
      set.add(foldedSlope, foldedCurvature, 0, 0, lower, upper);
    } else {
      double gain = -weights.objective() * curves.coefficient().get(log);
      set.add(
          foldedSlope,
          foldedCurvature,
          gain,
          curves.shift().get(log) / curves.scale().get(log),
          lower,
          upper);
    }
  }

  /**
   * Takes a variable's linear terms and squares into the two folded numbers, and returns the term
   * left.
   */
  private int fold(int variable, double slope, double curvature) {
    foldedSlope = slope;
    foldedCurvature = curvature;
    int other = NONE;
    for (int t = start(variable), end = end(variable); t < end; t++) {
      double w = curves.weight(t, weights) * curves.coefficient().get(t) * curves.scale().get(t);
      Builtin.Kind kind = curves.kind(t);
      if (kind == Builtin.Kind.LINEAR) {
        foldedSlope += w;
      } else if (kind == Builtin.Kind.SQUARE) {
        foldedSlope += 2 * w * curves.shift().get(t);
        foldedCurvature += 2 * w * curves.scale().get(t);
      } else if (w != 0) {
        other = other == NONE ? t : SEVERAL;
      }
    }
    return other;
  }

  /** Returns where a · x + q · x² / 2 is least. */
  private static double vertex(double a, double q, double hint) {
    return q > 0 ? -a / q : a == 0 ? hint : -a * Double.POSITIVE_INFINITY;
  }

  /** The minimiser is that of the piece on either side of the kink, or else the kink. */
  private double withKink(int term, double slope, double curvature, double hint) {
    double scale = curves.scale().get(term);
    double kink = -curves.shift().get(term) / scale;
    double rising = curves.weight(term, weights) * curves.coefficient().get(term) * scale;
    double falling = curves.kind(term) == Builtin.Kind.ABS ? -rising : 0;
    double right = vertex(slope + (scale > 0 ? rising : falling), curvature, hint);
    double left = vertex(slope + (scale > 0 ? falling : rising), curvature, hint);
    return right > kink ? right : left < kink ? left : kink;
  }

  private double withLogarithm(int term, double slope, double curvature) {
    double scale = curves.scale().get(term);
    double shift = curves.shift().get(term);
    double gain = -curves.weight(term, weights) * curves.coefficient().get(term);
    if (scale == 1) {
      return positiveRoot(curvature, slope - curvature * shift, gain) - shift;
    }
    double q = curvature / (scale * scale);
    return (positiveRoot(q, slope / scale - q * shift, gain) - shift) / scale;
  }

  /** Returns the u > 0 with a u² + b u = c, for a ≥ 0 and c > 0, without cancellation. */
  public static double positiveRoot(double a, double b, double c) {
    double root = Math.sqrt(b * b + 4 * a * c);
    return b >= 0 ? 2 * c / (b + root) : (root - b) / (2 * a);
  }

  /**
   * Returns the minimiser by Halley's method from the hint, which mostly takes one evaluation, or
   * NaN if that does not end soon.
   */
  private double byHalley(
      int variable, double slope, double curvature, double hint, double least, double most) {
    double x = hint < least ? least : hint > most ? most : hint;
    for (int round = 0; round < HALLEY_STEPS && expand(variable, x, slope, curvature); round++) {
      double step = expansion.step();
      double next = x + step < least ? least : x + step > most ? most : x + step;
      if (expansion.isExact(next - x) || Double.isNaN(step)) {
        return next;
      }
      x = next;
    }
    return Double.NaN;
  }

  /** Sets the expansion at x, or returns false if a term is the caller's own function. */
  private boolean expand(int variable, double x, double slope, double curvature) {
    expansion.reset(slope + curvature * x, curvature);
    for (int t = start(variable), end = end(variable); t < end; t++) {
      if (!(curves.function(t) instanceof Builtin function)) {
        return false;
      }
      double weight = curves.weight(t, weights) * curves.coefficient().get(t);
      double scale = curves.scale().get(t);
      if (weight != 0) {
        expansion.add(function, weight, scale, scale * x + curves.shift().get(t));
      }
    }
    return true;
  }

  /** Returns the second derivative of {@link #value}, or NaN if a term is the caller's own. */
  public double curvature(int variable, double x) {
    return expand(variable, x, 0, 0) ? expansion.curvature() : Double.NaN;
  }

  /** Finds the kink, or else the stretch between two, where the minimiser lies. */
  private double betweenKinks(
      int variable, double slope, double curvature, double hint, double lower, double upper) {
    double least = lower;
    double most = upper;
    // A minimiser often sits on a kink, which a search would only creep up to.
    for (int t = start(variable); t < end(variable); t++) {
      double kink = curves.kink(t);
      if (kink > least && kink < most) {
        double smooth = slope + curvature * kink;
        if (smooth + slope(variable, kink, 1) < 0) {
          least = kink;
        } else if (smooth + slope(variable, kink, -1) > 0) {
          most = kink;
        } else {
          return kink;
        }
      }
    }
    return smoothly(variable, slope, curvature, hint, least, most);
  }

  private double smoothly(
      int variable, double slope, double curvature, double hint, double least, double most) {
    double x = byHalley(variable, slope, curvature, hint, least, most);
    return Double.isNaN(x) ? bySearch(variable, slope, curvature, hint, least, most) : x;
  }

  /** Is slow and sure, and needs only the slopes. */
  private double bySearch(
      int variable, double slope, double curvature, double hint, double least, double most) {
    search.start(hint, least, most);
    double value;
    do {
      double x = search.point();
      value = slope + curvature * x + slope(variable, x, x == most ? -1 : 1);
    } while (search.report(value, curvature));
    return Double.isNaN(value) ? value : search.point();
  }

  /** Returns the weighted sum of the variable's terms. */
  public double value(int variable, double x) {
    double sum = 0;
    for (int t = start(variable), end = end(variable); t < end; t++) {
      double weight = curves.weight(t, weights);
      sum += weight == 0 ? 0 : weight * curves.value(t, x);
    }
    return sum;
  }

  /** Returns the derivative of {@link #value}, on the given side of a kink. */
  public double slope(int variable, double x, double side) {
    double sum = 0;
    for (int t = start(variable), end = end(variable); t < end; t++) {
      double weight = curves.weight(t, weights);
      sum += weight == 0 ? 0 : weight * curves.slope(t, x, side);
    }
    return sum;
  }

  private int start(int variable) {
    return columns.curveStart().get(variable);
  }

  private int end(int variable) {
    return columns.curveStart().get(variable + 1);
  }
}
