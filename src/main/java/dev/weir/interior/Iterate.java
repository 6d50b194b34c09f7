package dev.weir.interior;

/**
 * A point of the method, or a direction.
 *
 * @param primal x, and then each row's value s
 * @param weights 0 for each variable, and then each row's weight w
 * @param slack of each finite bound on x or s
 * @param multiplier likewise
 */
record Iterate(double[] primal, double[] weights, double[] slack, double[] multiplier) {
  Iterate(int size, int bounds) {
    this(new double[size], new double[size], new double[bounds], new double[bounds]);
  }

  /** The shares of a direction that the primal side takes, and the dual side. */
  record Lengths(double primal, double dual) {
    double shorter() {
      return Math.min(primal, dual);
    }

    /** Returns whether these are longer together, and the shorter has lost little. */
    boolean improvesOn(Lengths other) {
      return primal + dual > 1.01 * (other.primal + other.dual)
          && shorter() > 0.9 * other.shorter();
    }
  }

  /** Returns the longest steps, up to 1, that keep the slacks and the multipliers positive. */
  Lengths room(Iterate move) {
    return new Lengths(longest(slack, move.slack), longest(multiplier, move.multiplier));
  }

  private static double longest(double[] values, double[] move) {
    double length = 1;
    for (int k = 0; k < values.length; k++) {
      if (values[k] + length * move[k] < 0) {
        length = -values[k] / move[k];
      }
    }
    return length;
  }

  /** Returns a bound's slack times its multiplier, after a step. */
  double product(int k, Iterate move, Lengths by) {
    return (slack[k] + by.primal * move.slack[k]) * (multiplier[k] + by.dual * move.multiplier[k]);
  }

  /** Returns the mean of those. */
  double meanProduct(Iterate move, Lengths by) {
    double sum = 0;
    for (int k = 0; k < slack.length; k++) {
      sum += product(k, move, by);
    }
    return sum / slack.length;
  }

  void advance(Iterate move, Lengths by) {
    Vectors.advance(primal, by.primal, move.primal);
    Vectors.advance(slack, by.primal, move.slack);
    Vectors.advance(weights, by.dual, move.weights);
    Vectors.advance(multiplier, by.dual, move.multiplier);
  }
}
