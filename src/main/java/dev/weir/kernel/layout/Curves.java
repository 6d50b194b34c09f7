package dev.weir.kernel.layout;

import dev.weir.binary.Doubles;
import dev.weir.binary.Ints;
import dev.weir.kernel.core.Weights;
import dev.weir.model.Builtin;
import dev.weir.model.ScalarFunction;
import java.io.Serializable;
import org.jspecify.annotations.Nullable;

/**
 * Terms of the form coefficient · function(scale · x + shift), in parallel lists.
 *
 * @param functionOf each term's index in {@code functions}
 */
public record Curves(
    Ints row,
    Doubles coefficient,
    Ints functionOf,
    ScalarFunction[] functions,
    Doubles scale,
    Doubles shift)
    implements Serializable {
  public int count() {
    return row.size();
  }

  public ScalarFunction function(int term) {
    return functions[functionOf.get(term)];
  }

  /** Returns a copy of some terms. */
  Curves select(int[] terms) {
    return new Curves(
        row.select(terms),
        coefficient.select(terms),
        functionOf.select(terms),
        functions,
        scale.select(terms),
        shift.select(terms));
  }

  /** Returns which built-in function a term has, or null if it is the caller's own. */
  public Builtin.@Nullable Kind kind(int term) {
    return functions[functionOf.get(term)] instanceof Builtin builtin ? builtin.kind() : null;
  }

  public double value(int term, double x) {
    return coefficient.get(term) * function(term).value(scale.get(term) * x + shift.get(term));
  }

  /** Returns the derivative in x; at a kink, that on the right if {@code side} is positive. */
  public double slope(int term, double x, double side) {
    double u = x == kink(term) ? side * scale.get(term) : scale.get(term) * x + shift.get(term);
    return coefficient.get(term) * scale.get(term) * function(term).slope(u);
  }

  /** Returns where the term has its kink, or NaN. */
  public double kink(int term) {
    Builtin.Kind kind = kind(term);
    return kind == Builtin.Kind.ABS || kind == Builtin.Kind.POS
        ? -shift.get(term) / scale.get(term)
        : Double.NaN;
  }

  /** Returns the x at which the term's value is infinite, or NaN. */
  public double pole(int term) {
    double start = function(term).domainStart();
    boolean singular = Double.isFinite(start) && !Double.isFinite(function(term).value(start));
    return singular ? (start - shift.get(term)) / scale.get(term) : Double.NaN;
  }

  /** Returns the term's weight: its row's, which may not turn a convex term concave. */
  public double weight(int term, Weights weights) {
    return (kind(term) == Builtin.Kind.LINEAR ? weights.plain() : weights.curved())[row.get(term)];
  }

  /**
   * Returns the limit of the term's rise for each unit along {@code direction}. It is NaN where
   * that is not finite or not known, and a tiny number where a logarithm or a root grows without
   * end.
   */
  public double recession(int term, double direction) {
    if (!(function(term) instanceof Builtin builtin)) {
      return Double.NaN;
    }
    double d = scale.get(term) * direction;
    double tiny = 1e-150;
    double rise =
        switch (builtin.kind()) {
          case LINEAR -> d;
          case ABS -> Math.abs(d);
          case POS, SOFTPLUS -> Math.max(d, 0);
          case HUBER -> builtin.parameter() * Math.abs(d);
          case EXP -> d < 0 ? 0 : Double.NaN;
          case LOG -> tiny;
          case POWER -> builtin.parameter() < 0 ? 0 : builtin.isConcave() ? tiny : Double.NaN;
          case SQUARE, XLOGX -> Double.NaN;
        };
    return coefficient.get(term) * rise;
  }
}
