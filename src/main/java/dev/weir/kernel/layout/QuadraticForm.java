package dev.weir.kernel.layout;

/**
 * A group's terms coefficient · (scale · x[first] + shift) · other, sorted by row. The other factor
 * is x[second], or the first factor again where second is {@link #SQUARED}.
 */
public record QuadraticForm(
    int[] row, int[] first, int[] second, double[] coefficient, double[] scale, double[] shift) {
  public static final int SQUARED = -1;

  public int count() {
    return row.length;
  }

  /** Returns the variable of the other factor. */
  public int partner(int term) {
    return second[term] == SQUARED ? first[term] : second[term];
  }

  public double value(int term, double[] x) {
    double u = scale[term] * x[first[term]] + shift[term];
    return coefficient[term] * u * (second[term] == SQUARED ? u : x[second[term]]);
  }

  /** Returns the coefficient of x[first] · x[partner]. */
  public double quadratic(int term) {
    return coefficient[term] * scale[term] * (second[term] == SQUARED ? scale[term] : 1);
  }

  /** Returns the coefficient of x[partner] alone. */
  public double linear(int term) {
    return coefficient[term] * shift[term] * (second[term] == SQUARED ? 2 * scale[term] : 1);
  }

  /** Adds the terms at {@code x} to the activities of the constraints. */
  public void scatter(double[] x, double[] activity) {
    for (int t = 0; t < row.length && row[t] < activity.length - 1; t++) {
      activity[row[t]] += value(t, x);
    }
  }
}
