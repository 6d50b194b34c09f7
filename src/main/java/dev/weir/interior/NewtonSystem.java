package dev.weir.interior;

import static dev.weir.interior.Vectors.advance;
import static dev.weir.interior.Vectors.vector;

import java.util.ArrayList;
import java.util.List;

/**
 * The equations of one step: a program's matrix plus a diagonal. They may be nearly singular, so a
 * regularised copy is factored, and the generalised conjugate residual method makes up the rest.
 */
final class NewtonSystem {
  private static final int MOST_ROUNDS = 8;
  private static final double PRECISION = 1e-12;

  /** This share of the regularisation stays in the equations, so that they have one solution. */
  private static final double KEPT = 1e-3;

  private final QuadraticProgram program;
  private final SparseLdl factors;
  private final double[] diagonal;
  private final double[] weight;

  private record Direction(double[] move, double[] image, double squaredLength) {}

  /** Factors the system; the diagonal is positive for the variables, and negative for the rows. */
  NewtonSystem(QuadraticProgram program, SparseLdl factors, double[] own, double regularisation) {
    double[] shift = vector(own.length, i -> (i < program.variables() ? 1 : -0.1) * regularisation);
    this.program = program;
    this.factors = factors;
    this.diagonal = vector(own.length, i -> own[i] + KEPT * shift[i]);
    this.weight = vector(own.length, i -> 1 / (1 + Math.abs(own[i])));
    factors.factor(program, vector(own.length, i -> own[i] + shift[i]));
  }

  double[] solve(double[] right) {
    double[] solution = factors.solve(right);
    double[] left = right.clone();
    advance(left, -1, times(solution));
    double goal = PRECISION * PRECISION * dot(right, right);
    List<Direction> taken = new ArrayList<>();
    while (taken.size() < MOST_ROUNDS && dot(left, left) > goal) {
      double[] move = factors.solve(left);
      double[] image = times(move);
      for (Direction earlier : taken) {
        double overlap = dot(image, earlier.image) / earlier.squaredLength;
        advance(move, -overlap, earlier.move);
        advance(image, -overlap, earlier.image);
      }
      Direction next = new Direction(move, image, dot(image, image));
      double length = dot(left, image) / next.squaredLength;
      if (!Double.isFinite(length)) {
        break;
      }
      advance(solution, length, move);
      advance(left, -length, image);
      taken.add(next);
    }
    return solution;
  }

  private double[] times(double[] vector) {
    double[] product = program.times(vector);
    for (int i = 0; i < product.length; i++) {
      product[i] += diagonal[i] * vector[i];
    }
    return product;
  }

  private double dot(double[] a, double[] b) {
    double sum = 0;
    for (int i = 0; i < a.length; i++) {
      sum += weight[i] * a[i] * b[i];
    }
    return sum;
  }
}
