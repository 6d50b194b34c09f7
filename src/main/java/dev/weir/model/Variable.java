package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * One unknown of a program.
 *
 * @param name its name
 * @param lower its least value, or minus infinity
 * @param upper its greatest value, or infinity
 * @param block the block that it belongs to, or null if it stands alone
 * @param start where the solver starts; the nearest allowed point is taken
 */
public record Variable(
    String name, double lower, double upper, @Nullable String block, double start) {
  /** Checks the values. */
  public Variable {
    Require.name("variable", name);
    Require.interval(lower, upper);
    Require.finite("start", start);
  }

  /** Returns a variable that stands alone, between two bounds. */
  public static Variable of(String name, double lower, double upper) {
    return new Variable(name, lower, upper, null, 0);
  }

  /** Returns this variable as a member of a block. */
  public Variable inBlock(String blockName) {
    return new Variable(name, lower, upper, blockName, start);
  }

  /** Returns this variable with another starting value. */
  public Variable startingAt(double value) {
    return new Variable(name, lower, upper, block, value);
  }
}
