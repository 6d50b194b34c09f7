package dev.weir.kernel.proof;

import dev.weir.kernel.core.Weights;
import dev.weir.kernel.layout.Columns;
import dev.weir.kernel.layout.Groups;
import dev.weir.kernel.shard.ProgramShard;
import java.util.function.IntConsumer;

/**
 * Σ τ · slope² / 2 over the slopes on which a shard's lone variables could fall without end, as a
 * function of the rows' weights. With τ = s / Σ |A| r, a step of r / Σ |A| s against its gradient
 * is stable, as in the iteration itself.
 */
public final class DualInfeasibility {
  private final ProgramShard shard;
  private final Columns columns;
  private final int coupling;

  public DualInfeasibility(ProgramShard shard) {
    this.shard = shard;
    this.columns = shard.layout().columns();
    this.coupling = shard.layout().coupling();
  }

  /** Returns each row's Σ |A| s, over the variables that lack a bound. */
  public double[] rowSums() {
    double[] sums = new double[coupling + shard.layout().local()];
    forEachOpen(
        j -> {
          for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
            sums[columns.linearRow()[e]] +=
                Math.abs(columns.linearCoefficient()[e]) * shard.scaling().naturalSize(j);
          }
        });
    return sums;
  }

  /** Returns the gradient for every row, and last twice the value, given every row's size. */
  public double[] gradient(Weights weights, double[] rowSizes) {
    double[] gradient = new double[rowSizes.length + 1];
    forEachOpen(
        j -> {
          double left = -falling(j, weights);
          if (left != 0) {
            addGradient(j, left, rowSizes, gradient);
          }
        });
    return gradient;
  }

  /**
   * Returns, for each row, the share to take off its weight so that none of its variables falls
   * without end. The rows that pull a variable that way all give up the same share.
   */
  public double[] cuts(Weights weights) {
    double[] cuts = new double[shard.layout().rows()];
    forEachOpen(
        j -> {
          double left = falling(j, weights);
          if (left != 0
              && Math.abs(left) > Lagrangian.ROUNDING / 10 * columns.slopeParts(j, 0, weights)) {
            addCut(j, left, weights.plain(), cuts);
          }
        });
    return cuts;
  }

  private void addCut(int j, double left, double[] weights, double[] cuts) {
    int[] rows = columns.linearRow();
    double pull = 0;
    for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
      pull += Math.max(0, -columns.linearCoefficient()[e] * weights[rows[e]] / left);
    }
    for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
      if (columns.linearCoefficient()[e] * weights[rows[e]] * left < 0) {
        cuts[rows[e]] = Math.max(cuts[rows[e]], Math.min(1, 1 / pull));
      }
    }
  }

  private void addGradient(int j, double left, double[] rowSizes, double[] gradient) {
    double sum = 0;
    for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
      sum += Math.abs(columns.linearCoefficient()[e]) * rowSizes[columns.linearRow()[e]];
    }
    double weighted = sum > 0 ? left * shard.scaling().naturalSize(j) / sum : 0;
    for (int e = columns.linearStart().get(j); e < columns.linearStart().get(j + 1); e++) {
      gradient[columns.linearRow()[e]] += columns.linearCoefficient()[e] * weighted;
    }
    gradient[rowSizes.length] += left * weighted;
  }

  /** Returns how fast the Lagrangian falls as a variable rises far, or less that as it sinks. */
  private double falling(int j, Weights weights) {
    double slope = columns.linearSlope(j, weights);
    return fall(j, slope, 1, weights) - fall(j, slope, -1, weights);
  }

  /** Returns how fast the Lagrangian falls far along a direction, or 0 if something stops it. */
  private double fall(int j, double slope, double direction, Weights weights) {
    if (Double.isFinite(direction > 0 ? columns.upper().get(j) : columns.lower().get(j))) {
      return 0;
    }
    double rise = slope * direction + curvedRise(j, direction, weights);
    return rise < 0 ? -rise : 0;
  }

  private double curvedRise(int j, double direction, Weights weights) {
    double rise = 0;
    for (int t = columns.curveStart().get(j); t < columns.curveStart().get(j + 1); t++) {
      double weight = columns.curves().weight(t, weights);
      rise += weight == 0 ? 0 : weight * columns.curves().recession(t, direction);
    }
    return rise;
  }

  private void forEachOpen(IntConsumer action) {
    Groups groups = shard.layout().groups();
    for (int g = 0, j = 0; g <= groups.size(); g++) {
      for (int end = g < groups.size() ? groups.start(g) : columns.count(); j < end; j++) {
        if (Double.isInfinite(columns.upper().get(j) - columns.lower().get(j))) {
          action.accept(j);
        }
      }
      j = g < groups.size() ? groups.end(g) : j;
    }
  }
}
