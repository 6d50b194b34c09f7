package dev.weir.interior;

import static dev.weir.interior.Vectors.advance;

import java.util.ArrayList;
import java.util.List;

/**
 * The equations of a step: a program's matrix plus a diagonal. They are regularised, as by a
 * proximal term at the present point, which changes the steps but not where they lead. The
 * generalised conjugate residual method makes up for what the factors lose to rounding.
 */
final class NewtonSystem {
  private final QuadraticProgram program;
  private final SparseLdl factors;
  private final Attempt attempt;
  private final double[] diagonal;

  /** What each equation counts for in a residual's length. */
  private final double[] weight;

  private final double[] left;

  /** Kept from one solve to the next, so that a step allocates nothing. */
  private final List<Direction> directions = new ArrayList<>();

  private record Direction(double[] move, double[] image) {}

  NewtonSystem(QuadraticProgram program, SparseLdl factors, Attempt attempt) {
    this.program = program;
    this.factors = factors;
    this.attempt = attempt;
    diagonal = new double[program.size()];
    weight = new double[program.size()];
    left = new double[program.size()];
  }

  /**
   * Factors the system, given what the bounds add to the curvature in x and in the rows' values.
   */
  void factor(double[] curvature) {
    int variables = program.variables();
    for (int i = 0; i < curvature.length; i++) {
      double own = i < variables ? curvature[i] : -1 / curvature[i];
      diagonal[i] = own + (i < variables ? attempt.primalShift() : -attempt.dualShift());
      weight[i] = 1 / (1 + Math.abs(own));
    }
    factors.factor(diagonal);
  }

  /** Solves with the factors alone. */
  void estimate(double[] right, double[] solution) {
    factors.solve(right, solution);
  }

  /** Solves to the attempt's precision, as far as its refinements get. */
  void solve(double[] right, double[] solution) {
    estimate(right, solution);
    times(solution, left);
    for (int i = 0; i < left.length; i++) {
      left[i] = right[i] - left[i];
    }
    double goal = attempt.precision() * attempt.precision() * dot(right, right);
    double[] squaredLengths = new double[attempt.refinements()];
    for (int round = 0; round < squaredLengths.length && dot(left, left) > goal; round++) {
      if (round == directions.size()) {
        directions.add(new Direction(new double[left.length], new double[left.length]));
      }
      Direction next = directions.get(round);
      estimate(left, next.move);
      times(next.move, next.image);
      for (int k = 0; k < round; k++) {
        Direction earlier = directions.get(k);
        double overlap = dot(next.image, earlier.image) / squaredLengths[k];
        advance(next.move, -overlap, earlier.move);
        advance(next.image, -overlap, earlier.image);
      }
      squaredLengths[round] = dot(next.image, next.image);
      double length = dot(left, next.image) / squaredLengths[round];
      if (!Double.isFinite(length)) {
        break;
      }
      advance(solution, length, next.move);
      advance(left, -length, next.image);
    }
  }

  private void times(double[] vector, double[] product) {
    program.times(vector, product);
    for (int i = 0; i < product.length; i++) {
      product[i] += diagonal[i] * vector[i];
    }
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += weight[i] * a[i] * b[i];
    }
    return sum;
  }
}
