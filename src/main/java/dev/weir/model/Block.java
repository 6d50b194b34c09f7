package dev.weir.model;

import org.jspecify.annotations.Nullable;

/**
 * What ties together the variables that name this block.
 *
 * @param name the block's name
 * @param shape the set that they lie in, within their own bounds
 * @param size the sum or the radius of that set
 * @param cost the caller's own cost on them, if any; the shape is then {@code BOX}
 */
public record Block(String name, Shape shape, double size, @Nullable BlockFunction cost) {
  /** The sets that a block can have. */
  public enum Shape {
    /** The variables' bounds alone. */
    BOX,
    /** Σx = size. */
    SIMPLEX,
    /** Σx ≤ size. */
    CAPPED,
    /** ‖x‖₂ ≤ size. */
    BALL
  }

  /** Checks the values. */
  public Block {
    Require.name("block", name);
    Require.finite("size", size);
    if (shape == Shape.BALL) {
      Require.atLeastZero("size", size);
    }
    Require.that(cost == null || shape == Shape.BOX, "a block with its own cost must be a BOX");
  }

  /** Returns a block whose variables add up to {@code size}. */
  public static Block simplex(String name, double size) {
    return new Block(name, Shape.SIMPLEX, size, null);
  }

  /** Returns a block whose variables add up to at most {@code size}. */
  public static Block capped(String name, double size) {
    return new Block(name, Shape.CAPPED, size, null);
  }

  /** Returns a block whose variables lie within {@code radius} of 0. */
  public static Block ball(String name, double radius) {
    return new Block(name, Shape.BALL, radius, null);
  }

  /** Returns a block with the caller's own cost. Its variables may have linear terms too. */
  public static Block withCost(String name, BlockFunction cost) {
    return new Block(name, Shape.BOX, 0, cost);
  }
}
