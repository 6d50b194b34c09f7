package dev.weir.kernel.shard;

import dev.weir.kernel.layout.ShardLayout;
import java.util.Arrays;

/**
 * Sizes under which the entries r |A| s are 1 in the geometric mean of each row and column. Unlike
 * Ruiz's, they forget the units that a program came in. The objective counts as a row.
 */
public final class GeometricScaling {
  private GeometricScaling() {}

  /** Returns the count of the constraints' entries, Σ ln entry, and Σ (ln entry)². */
  public static double[] spread(ProgramShard shard) {
    double[] sums = new double[3];
    visit(
        shard,
        (j, row, log) -> {
          if (row < shard.layout.rows()) {
            sums[0]++;
            sums[1] += log;
            sums[2] += log * log;
          }
        });
    return sums;
  }

  /**
   * Fits the variables' sizes to the rows', and then the local rows' to those.
   *
   * @param rowSizes those of the coupling rows, and last the objective's
   * @return for each of those rows, Σ ln(|A| s) and the count of its entries
   */
  public static double[] sweep(ProgramShard shard, double[] rowSizes) {
    ShardLayout layout = shard.layout;
    double[] r = shard.scaling().allSizes(rowSizes);
    r[layout.rows()] = rowSizes[layout.coupling()];
    double[] logRow = Arrays.stream(r).map(Math::log).toArray();
    double[] byColumn = new double[2 * layout.columns().count()];
    visit(shard, (j, row, log) -> add(byColumn, j, log + logRow[row]));
    for (int j = 0; j < layout.columns().count(); j++) {
      shard.scaling().setSize(j, size(byColumn, j));
    }
    double[] byRow = new double[2 * r.length];
    visit(shard, (j, row, log) -> add(byRow, row, log - byColumn[2 * j] / byColumn[2 * j + 1]));
    double[] local = new double[layout.local()];
    Arrays.setAll(local, k -> size(byRow, layout.coupling() + k));
    shard.local.setSizes(local);
    System.arraycopy(byRow, 2 * layout.rows(), byRow, 2 * layout.coupling(), 2);
    return Arrays.copyOf(byRow, 2 * rowSizes.length);
  }

  /** Returns the size that brings the geometric mean of some entries to 1. */
  public static double size(double[] sumsAndCounts, int index) {
    return Math.exp(-sumsAndCounts[2 * index] / Math.max(1, sumsAndCounts[2 * index + 1]));
  }

  private static void add(double[] sumsAndCounts, int index, double log) {
    sumsAndCounts[2 * index] += log;
    sumsAndCounts[2 * index + 1]++;
  }

  /** Visits the logarithm of each entry of a variable that can move. */
  private static void visit(ProgramShard shard, Slopes.Sink sink) {
    Scaling scaling = shard.scaling();
    scaling.slopesAtStart(
        (j, row, slope) -> {
          if (slope > 0 && scaling.width(j) > 0) {
            sink.accept(j, row, Math.log(slope));
          }
        });
  }
}
