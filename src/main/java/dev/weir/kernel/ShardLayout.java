package dev.weir.kernel;

import java.util.Arrays;

/**
 * All that never changes in a {@link ProgramShard}.
 *
 * @param coupling the number of coupling rows
 * @param local the number of local rows
 * @param groups in the variables' order; the variables outside them stand alone
 * @param curvedRows the rows that have a nonlinear term, the objective among them
 * @param signs for each of those, 1 if it is convex and −1 if it is concave
 * @param hasTermsInRows whether a constraint has more than plain linear terms, if only a shifted
 *     one
 */
record ShardLayout(
    int coupling,
    int local,
    Columns columns,
    Groups groups,
    int[] curvedRows,
    double[] signs,
    boolean hasTermsInRows) {
  int rows() {
    return coupling + local;
  }

  /** Returns a layout of other variables in the same rows. */
  ShardLayout with(Columns otherColumns, Groups otherGroups) {
    return new ShardLayout(
        coupling, local, otherColumns, otherGroups, curvedRows, signs, hasTermsInRows);
  }

  int largestGroup() {
    return groups.largest();
  }

  boolean hasCurvedConstraints() {
    return Arrays.stream(curvedRows).anyMatch(row -> row < rows());
  }

  Weights newWeights() {
    return new Weights(rows(), curvedRows, signs);
  }

  /** Adds the coupling rows' part of {@code all} to {@code sums}. */
  void addCoupling(double[] all, double[] sums) {
    for (int k = 0; k < coupling; k++) {
      sums[k] += all[k];
    }
  }
}
