package dev.weir.kernel.layout;

import dev.weir.model.Block;
import java.util.function.IntToDoubleFunction;

/**
 * What a block's variables must lie in, within their bounds: one constraint, Σ term(x) ≤ limit or Σ
 * term(x) = limit. A step or a bound prices it with one multiplier.
 */
public sealed interface ConvexSet {
  /** A box may miss a set by this share of its size, from rounding. */
  double ROUNDING = 1e-12;

  /** Returns the set of a shape that is not the box alone. */
  static ConvexSet of(Block.Shape shape, double size) {
    return switch (shape) {
      case SIMPLEX -> new Sum(size, true);
      case CAPPED -> new Sum(size, false);
      case BALL -> new Ball(size);
      case BOX -> throw new IllegalArgumentException("a box has no constraint");
    };
  }

  /** Returns the sum or the radius. */
  double size();

  default boolean isLinear() {
    return curvature() == 0;
  }

  boolean isEquality();

  /** A term is slope() · x + curvature() · x² / 2. */
  double slope();

  double curvature();

  default double term(double x) {
    return isLinear() ? slope() * x : x * (slope() + curvature() * x / 2);
  }

  default double limit() {
    return term(size());
  }

  /** Returns how far inside a point lies whose terms add up to so much, in the unit of the size. */
  double room(double terms);

  /** Returns the least value that the set leaves a variable. */
  double least();

  /**
   * Returns the most that it leaves one.
   *
   * @param floor the sum of all its variables' lower bounds
   */
  double most(double lower, double floor);

  /** Returns whether a point stays inside as a variable falls to its lower bound. */
  boolean allowsLowering(double lower);

  /** Returns whether the set has no point within the bounds of so many variables. */
  default boolean misses(int count, IntToDoubleFunction lower, IntToDoubleFunction upper) {
    double least = 0;
    double most = 0;
    for (int j = 0; j < count; j++) {
      least += leastTerm(lower.applyAsDouble(j), upper.applyAsDouble(j));
      most += upper.applyAsDouble(j);
    }
    double rounding = ROUNDING * Math.abs(size());
    return room(least) < -rounding || (isEquality() && room(most) > rounding);
  }

  /** Returns the least that a term can be within some bounds. */
  double leastTerm(double lower, double upper);

  /** A simplex, Σ x = size, or a cap, Σ x ≤ size. */
  record Sum(double size, boolean isEquality) implements ConvexSet {
    @Override
    public double slope() {
      return 1;
    }

    @Override
    public double curvature() {
      return 0;
    }

    @Override
    public double room(double terms) {
      return size - terms;
    }

    @Override
    public double least() {
      return Double.NEGATIVE_INFINITY;
    }

    @Override
    public double most(double lower, double floor) {
      return Double.isFinite(floor) ? lower + Math.max(0, size - floor) : Double.POSITIVE_INFINITY;
    }

    @Override
    public boolean allowsLowering(double lower) {
      return !isEquality;
    }

    @Override
    public double leastTerm(double lower, double upper) {
      return lower;
    }
  }

  /** ‖x‖ ≤ size. */
  record Ball(double size) implements ConvexSet {
    @Override
    public boolean isEquality() {
      return false;
    }

    @Override
    public double slope() {
      return 0;
    }

    @Override
    public double curvature() {
      return 1;
    }

    @Override
    public double room(double terms) {
      return size - Math.sqrt(2 * terms);
    }

    @Override
    public double least() {
      return -size;
    }

    @Override
    public double most(double lower, double floor) {
      return size;
    }

    @Override
    public boolean allowsLowering(double lower) {
      return lower >= 0;
    }

    @Override
    public double leastTerm(double lower, double upper) {
      return term(Math.max(lower, Math.min(upper, 0)));
    }
  }
}
