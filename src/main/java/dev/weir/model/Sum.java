package dev.weir.model;

import org.jspecify.annotations.Nullable;

/** The objective or one constraint of a {@link Program}, to which terms are added. */
public final class Sum {
  private final Program program;
  private final @Nullable String row;

  Sum(Program program, @Nullable String row) {
    this.program = program;
    this.row = row;
  }

  /** Adds {@code coefficient · variable}. */
  public Sum plus(double coefficient, String variable) {
    return plus(coefficient, Builtin.LINEAR, variable);
  }

  /** Adds {@code coefficient · function(variable)}. */
  public Sum plus(double coefficient, ScalarFunction function, String variable) {
    return plus(coefficient, function, 1, variable, 0);
  }

  /** Adds {@code coefficient · function(scale · variable + shift)}. */
  public Sum plus(
      double coefficient, ScalarFunction function, double scale, String variable, double shift) {
    program.add(new Term(row, variable, coefficient, function, scale, shift, null));
    return this;
  }

  /** Adds {@code coefficient · first · second}, which puts the two variables in one block. */
  public Sum plusProduct(double coefficient, String first, String second) {
    program.add(new Term(row, first, coefficient, Builtin.LINEAR, 1, 0, second));
    return this;
  }
}
