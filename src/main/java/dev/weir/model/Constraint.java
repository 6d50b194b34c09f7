package dev.weir.model;

/**
 * Bounds on the sum of the terms that name this row. Equal bounds make an equality.
 *
 * @param name the row's name
 * @param lower the least sum, or minus infinity
 * @param upper the greatest sum, or infinity
 */
public record Constraint(String name, double lower, double upper) {
  /** Checks the values. */
  public Constraint {
    Require.name("constraint", name);
    Require.interval(lower, upper);
  }
}
