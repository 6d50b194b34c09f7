package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * One summand of a row: {@code coefficient · function(scale · variable + shift)}, or, for a
 * product, {@code coefficient · (scale · variable + shift) · variable2}.
 *
 * @param row the constraint that it is added to, or null for the objective
 * @param variable the variable's name, or {@link #CONSTANT}
 * @param coefficient the outer factor
 * @param function the function; {@link Builtin#LINEAR} in a product
 * @param scale the inner factor
 * @param shift the inner offset
 * @param variable2 the second factor of a product, or null
 */
public record Term(
    @Nullable String row,
    String variable,
    double coefficient,
    ScalarFunction function,
    double scale,
    double shift,
    @Nullable String variable2) {
  /** The variable of a constant, whose value is its coefficient. */
  public static final String CONSTANT = "";

  /** Checks the values. */
  public Term {
    if (variable.equals(CONSTANT)) {
      Require.that(
          function.equals(Builtin.LINEAR) && scale == 1 && shift == 0 && variable2 == null,
          "the variable is blank, so the term is a constant, which has a coefficient alone; name the variable, or leave the rest blank");
    } else {
      Require.name("term's variable", variable);
    }
    Require.finite("coefficient", coefficient);
    Require.finite("scale", scale);
    Require.finite("shift", shift);
    Require.that(
        variable2 == null || function.equals(Builtin.LINEAR),
        "variable2 is only for a product; leave it out, or make the function product");
  }
}
