package dev.weir.kernel.core;

/** The weight of each of a shard's rows, and last that of the objective. */
public final class Weights {
  final double[] plain;

  /** A reflected weight can have the wrong sign; here it is 0 instead, for the nonlinear terms. */
  final double[] curved;

  private final int[] curvedRows;
  private final double[] signs;

  /**
   * Makes weights for {@code rows} rows and the objective.
   *
   * @param curvedRows the rows with a nonlinear term, the objective among them
   * @param signs for each of those, 1 if it is convex and −1 if it is concave
   */
  public Weights(int rows, int[] curvedRows, double[] signs) {
    this.plain = new double[rows + 1];
    this.curved = curvedRows.length == 0 ? plain : new double[rows + 1];
    this.curvedRows = curvedRows;
    this.signs = signs;
  }

  public double[] plain() {
    return plain;
  }

  public double[] curved() {
    return curved;
  }

  public double objective() {
    return plain[plain.length - 1];
  }

  public void set(double[] coupling, double[] local, double objective) {
    System.arraycopy(local, 0, plain, coupling.length, local.length);
    finish(coupling, objective);
  }

  public void set(double[] coupling, VirtualQueues local, double objective) {
    local.copyWeights(plain, coupling.length);
    finish(coupling, objective);
  }

  private void finish(double[] coupling, double objective) {
    System.arraycopy(coupling, 0, plain, 0, coupling.length);
    plain[plain.length - 1] = objective;
    for (int i = 0; i < curvedRows.length; i++) {
      double weight = plain[curvedRows[i]];
      curved[curvedRows[i]] = weight * signs[i] > 0 ? weight : 0;
    }
  }
}
