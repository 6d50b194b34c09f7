package dev.weir.kernel.layout;

import dev.weir.kernel.core.Weights;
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
public record ShardLayout(
    int coupling,
    int local,
    Columns columns,
    Groups groups,
    int[] curvedRows,
    double[] signs,
    boolean hasTermsInRows) {
  public int rows() {
    return coupling + local;
  }

  /** Returns a layout of other variables in the same rows. */
  public ShardLayout with(Columns otherColumns, Groups otherGroups) {
    return new ShardLayout(
        coupling, local, otherColumns, otherGroups, curvedRows, signs, hasTermsInRows);
  }

  public int largestGroup() {
    return groups.largest();
  }

  public boolean hasCurvedConstraints() {
    return Arrays.stream(curvedRows).anyMatch(row -> row < rows());
  }

  public Weights newWeights() {
    return new Weights(rows(), curvedRows, signs);
  }

  /** Adds the coupling rows' part of {@code all} to {@code sums}. */
  public void addCoupling(double[] all, double[] sums) {
    for (int k = 0; k < coupling; k++) {
      sums[k] += all[k];
    }
  }
}
