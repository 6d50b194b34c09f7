package dev.weir.kernel.period;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Sizes;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import java.util.Arrays;

/**
 * One demand's shares of its columns, which add up to 1. Since they do, what all columns put on a
 * link cannot change, and is left out: a block sees only the links on which its columns differ.
 */
public final class ShareBlock implements Stateful {
  /** Stands in for 0 where no row sees a block, which then moves to its cheapest column at once. */
  private static final double LEAST_PULL = 1e-100;

  private final double[] volumes;
  private final int[] links;

  /** For each of the links and then each column, the utilization that a unit of volume adds. */
  private final double[] uses;

  private final double[] costs;
  private final double size;
  private final double[] current;
  private final double[] anchor;
  private final double[] result;
  private double step;

  /**
   * Makes a block that starts at {@code shares}.
   *
   * @param volumes the demand's volumes, as the shard's profiles split them
   * @param uses for each of the links and then each column, the utilization that a unit of volume
   *     adds beyond that on the column which adds least
   * @param costs what each column costs at a share of 1, beside the prices
   * @param size how far the shares are likely to move
   */
  public ShareBlock(
      double[] volumes, int[] links, double[] uses, double[] costs, double[] shares, double size) {
    this.volumes = volumes;
    this.links = links;
    this.uses = uses;
    this.costs = costs;
    this.size = size;
    this.current = shares.clone();
    this.anchor = shares.clone();
    this.result = shares.clone();
  }

  /** Returns a column's share after the last step. */
  public double share(int column) {
    return result[column];
  }

  /** Returns the size that suits the distance moved since the last restart; 1 is natural. */
  public double adaptedSize(double drift) {
    return Sizes.adapt(size, 1, farthest(), drift);
  }

  /** Takes the proximal step, and returns Σ (Δx)² / τ. */
  double step(PeriodPrices weights, StepParameters settings) {
    System.arraycopy(costs, 0, result, 0, costs.length);
    addCosts(weights, result);
    double least = result[0];
    for (double cost : result) {
      least = Math.min(least, cost);
    }
    for (int c = 0; c < result.length; c++) {
      result[c] = current[c] - settings.primalFactor() * step * (result[c] - least);
    }
    project();
    double length = 0;
    for (int c = 0; c < result.length; c++) {
      length += (result[c] - current[c]) * (result[c] - current[c]);
      current[c] = settings.blend(result[c], current[c], anchor[c]);
    }
    return length / step;
  }

  private void addCosts(PeriodPrices prices, double[] sums) {
    for (int i = 0; i < links.length; i++) {
      double cost = prices.cost(links[i], volumes);
      for (int c = 0; c < sums.length; c++) {
        sums[c] += cost * uses[i * sums.length + c];
      }
    }
  }

  /** Projects the result onto the simplex, by Michelot's method. */
  private void project() {
    double level = Double.NEGATIVE_INFINITY;
    int carrying = Integer.MAX_VALUE;
    while (true) {
      double sum = -1;
      int count = 0;
      for (double center : result) {
        sum += center > level ? center : 0;
        count += center > level ? 1 : 0;
      }
      if (count >= carrying || count == 0) {
        break;
      }
      carrying = count;
      level = sum / count;
    }
    for (int c = 0; c < result.length; c++) {
      // A whole share is exactly 1, so that a block at rest adds nothing to the rows.
      result[c] = result[c] <= level ? 0 : carrying == 1 ? 1 : result[c] - level;
    }
  }

  /** Adds to the rows what the shares have changed since the last restart. */
  void addChange(PeriodRows rows, double[][] sums) {
    for (int i = 0; i < links.length; i++) {
      double change = 0;
      for (int c = 0; c < result.length; c++) {
        change += (result[c] - anchor[c]) * uses[i * result.length + c];
      }
      if (change != 0) {
        add(rows, links[i], change, sums[links[i]]);
      }
    }
  }

  private void add(PeriodRows rows, int link, double factor, double[] ofLink) {
    double[] own = volumes;
    if (ofLink.length == own.length) {
      // With one index for both arrays, the compiler makes this a vector loop.
      for (int t = 0; t < own.length; t++) {
        ofLink[t] += factor * own[t];
      }
      return;
    }
    int[] period = rows.period();
    int first = rows.first()[link];
    for (int row = 0; row < ofLink.length; row++) {
      ofLink[row] += factor * own[period[first + row]];
    }
  }

  /** Sets the step τ = s / Σ |A| r, and adds Σ |A| s to the rows. */
  void renewStep(PeriodPrices rowSizes, double[][] sums) {
    int[] period = rowSizes.rows().period();
    double[] sizes = rowSizes.values();
    double[] pulls = new double[result.length];
    for (int i = 0; i < links.length; i++) {
      double move = size * use(i);
      double pull = 0;
      int first = rowSizes.rows().first()[links[i]];
      double[] ofLink = sums[links[i]];
      for (int row = 0; row < ofLink.length; row++) {
        double volume = Math.abs(volumes[period[first + row]]);
        pull += volume * sizes[first + row];
        ofLink[row] += volume * move;
      }
      for (int c = 0; c < pulls.length; c++) {
        pulls[c] += pull * uses[i * pulls.length + c];
      }
    }
    // Two shares move by the same amount, so their mean pull bounds the move.
    double most =
        pulls.length == 2 ? (pulls[0] + pulls[1]) / 2 : Arrays.stream(pulls).max().orElseThrow();
    step = size / Math.max(LEAST_PULL, most);
  }

  /** Adds, for each link and then each profile, the square of how far this block may move it. */
  void addSquares(Profiles profiles, double[] squares) {
    for (int i = 0; i < links.length; i++) {
      for (int j = 0; j < profiles.count(); j++) {
        double move = size * use(i) * volumes[profiles.periods() + j];
        squares[links[i] * profiles.count() + j] += move * move;
      }
    }
  }

  private double use(int i) {
    double use = 0;
    for (int c = 0; c < result.length; c++) {
      use += uses[i * result.length + c];
    }
    return use;
  }

  void measureTravel(double[] sums) {
    double travel = 0;
    for (int c = 0; c < result.length; c++) {
      travel += (result[c] - anchor[c]) * (result[c] - anchor[c]);
    }
    Statistic.PRIMAL_TRAVEL.add(sums, travel / step);
    Statistic.PRIMAL_DRIFT.add(sums, result.length * size * farthest() / step);
    Statistic.PRIMAL_MASS.add(sums, result.length * size * size / step);
  }

  private double farthest() {
    double farthest = 0;
    for (int c = 0; c < result.length; c++) {
      farthest = Math.max(farthest, Math.abs(result[c] - anchor[c]));
    }
    return farthest;
  }

  @Override
  public void save(Packer out) {
    out.numbers(current).numbers(anchor).numbers(result).number(step);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(current, anchor, result);
    step = in.number();
  }
}
