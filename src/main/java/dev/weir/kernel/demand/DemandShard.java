package dev.weir.kernel.demand;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Sizes;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import java.util.Arrays;

/**
 * Paths in use, grouped by demand: the routing program's blocks in a form that steps fast. The
 * coupling rows are the links. A demand's step is exact for all of its paths at once, so it needs
 * no row of its own.
 */
public final class DemandShard implements Shard {
  /** Demands are stepped in batches that fit the fastest cache. */
  private static final int BATCH = 256;

  private final Sources sources;
  private final int[] demands;
  private final int[] firstPath;
  private final LinkLists links;
  private final double[] maxRate;
  private final double[] current;
  private final double[] anchor;
  private final double[] result;
  private final double[] steps;
  private final double[] natural;
  private final double[] size;
  private final double[] centers;
  private double[] tolls = new double[0];

  /** The first so many demands, of one path each, are not stepped, and load the links thus. */
  private int settled;

  private double[] settledLoads = new double[0];

  /**
   * Makes a shard that starts at {@code rates}.
   *
   * @param demands which of the sources have paths here, in the order of their paths
   * @param firstPath where each of those's paths begin, and then their count
   * @param maxRate each path's limit, or an empty array if none has one
   * @param natural every source's natural size
   * @param size every source's present size, which restarts change in place
   */
  public DemandShard(
      Sources sources,
      int[] demands,
      int[] firstPath,
      LinkLists links,
      double[] maxRate,
      double[] rates,
      double[] natural,
      double[] size) {
    this.sources = sources;
    this.demands = demands;
    this.firstPath = firstPath;
    this.links = links;
    this.maxRate = maxRate;
    this.current = rates.clone();
    this.anchor = rates.clone();
    this.result = rates;
    this.steps = new double[rates.length];
    this.natural = natural;
    this.size = size;
    this.centers = new double[rates.length];
  }

  /** Makes a unit of traffic cost so much on each link, beside the link's price. */
  public void setTolls(double[] perLink) {
    tolls = perLink;
  }

  /** Leaves the first so many demands at their rates, or nearly so many. Each has one path. */
  public void settle(int count, int linkCount) {
    settled = count - count % LinkLists.WINDOW;
    settledLoads = new double[linkCount];
    links.add(result, settledLoads, 0, settled);
  }

  /** Returns prices with tolls added; no tolls are an empty array. */
  public static double[] tolled(double[] prices, double[] tolls) {
    double[] sum = prices.clone();
    for (int l = 0; l < tolls.length; l++) {
      sum[l] += tolls[l];
    }
    return sum;
  }

  /** Returns the paths' rates after the last step, which the caller must not change. */
  public double[] rates() {
    return result;
  }

  @Override
  public void start(double[] sums) {
    addLoads(sums);
  }

  /** Adds the links' loads under the last step's rates. */
  public void addLoads(double[] sums) {
    for (int l = 0; l < settledLoads.length; l++) {
      sums[l] += settledLoads[l];
    }
    links.add(result, sums, settled, result.length);
  }

  @Override
  public void step(StepParameters step, double[] sums) {
    links.sum(tolled(step.weights(), tolls), centers, settled);
    double length = 0;
    for (int from = settled; from < demands.length; from += BATCH) {
      int to = Math.min(demands.length, from + BATCH);
      descend(firstPath[from], firstPath[to], step.primalFactor());
      for (int i = from; i < to; i++) {
        share(i, step.primalFactor());
      }
      length += finish(firstPath[from], firstPath[to], step);
    }
    addLoads(sums);
    Statistic.PRIMAL_STEP.add(sums, length);
  }

  /**
   * Turns the paths' prices into their centers: where each would go if its traffic were worthless.
   */
  private void descend(int from, int to, double factor) {
    for (int p = from; p < to; p++) {
      centers[p] = current[p] - factor * steps[p] * centers[p];
    }
  }

  /**
   * Sets each of a demand's rates to center + τ μ within its limits, at the μ that a unit is worth.
   */
  private void share(int index, double factor) {
    int first = firstPath[index];
    int end = firstPath[index + 1];
    if (maxRate.length > 0) {
      shareWithinLimits(demands[index], first, end, factor);
    } else if (end - first == 1) {
      result[first] = sources.step(demands[index], centers[first], factor * steps[first]);
    } else {
      shareFreely(demands[index], first, end, factor);
    }
  }

  /**
   * Newton's method on μ: solves for it as if the paths that carry traffic were the right ones, and
   * repeats until they are. Most often those of the last step still are. Which paths carry traffic
   * cannot be predicted, so the code reads it from sign bits instead of branching.
   */
  private void shareFreely(int demand, int first, int end, double factor) {
    for (int round = 0; round <= end - first + 1; round++) {
      double center = 0;
      double give = 0;
      for (int p = first; p < end; p++) {
        double carries = isPositive(result[p]);
        center += carries * centers[p];
        give += carries * steps[p];
      }
      if (give == 0) {
        if (round > 0) {
          return;
        }
        Arrays.fill(result, first, end, 1);
        continue;
      }
      double total = sources.step(demand, center, factor * give);
      double worth = (total - center) / give;
      // Rounding must not leave a trace of traffic where there is none.
      worth -= total == 0 ? 4 * Math.ulp(worth) : 0;
      int changed = 0;
      for (int p = first; p < end; p++) {
        double rate = centers[p] + steps[p] * worth;
        int carries = isPositive(rate);
        changed |= carries ^ isPositive(result[p]);
        result[p] = carries * rate + 0.0;
      }
      if (changed == 0) {
        return;
      }
    }
  }

  /** Returns 1 or 0. */
  private static int isPositive(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return (int) ((-bits & ~bits) >>> 63);
  }

  /**
   * Solves for μ as if no limit held, and settles whichever side is overstepped more (Bitran and
   * Hax).
   */
  private void shareWithinLimits(int demand, int first, int end, double factor) {
    // A path that is not settled has no rate yet.
    Arrays.fill(result, first, end, -1);
    for (boolean done = false; !done; ) {
      double center = 0;
      double give = 0;
      for (int p = first; p < end; p++) {
        center += result[p] < 0 ? centers[p] : result[p];
        give += result[p] < 0 ? steps[p] : 0;
      }
      double worth = give > 0 ? (sources.step(demand, center, factor * give) - center) / give : 0;
      double under = 0;
      double over = 0;
      for (int p = first; p < end; p++) {
        double rate = result[p] < 0 ? centers[p] + steps[p] * worth : 0;
        under += Math.max(0, -rate);
        over += Math.max(0, rate - maxRate[p]);
      }
      done = !(under + over > 0);
      for (int p = first; p < end; p++) {
        double rate = centers[p] + steps[p] * worth;
        if (result[p] < 0 && (done || (under > over ? rate < 0 : rate > maxRate[p]))) {
          result[p] = Math.max(0, Math.min(maxRate[p], rate));
        }
      }
    }
  }

  private double finish(int from, int to, StepParameters step) {
    double length = 0;
    for (int p = from; p < to; p++) {
      double move = result[p] - current[p];
      length += move * move / steps[p];
      current[p] = step.blend(result[p], current[p], anchor[p]);
    }
    return length;
  }

  @Override
  public void measureTravel(double[] sums) {
    double travel = 0;
    double drift = 0;
    double mass = 0;
    for (int i = settled; i < demands.length; i++) {
      double s = size[demands[i]];
      double farthest = farthest(i);
      for (int p = firstPath[i]; p < firstPath[i + 1]; p++) {
        double distance = result[p] - anchor[p];
        travel += distance * distance / steps[p];
        drift += s * farthest / steps[p];
        mass += s * s / steps[p];
      }
    }
    Statistic.PRIMAL_TRAVEL.add(sums, travel);
    Statistic.PRIMAL_DRIFT.add(sums, drift);
    Statistic.PRIMAL_MASS.add(sums, mass);
  }

  private double farthest(int index) {
    double farthest = 0;
    for (int p = firstPath[index]; p < firstPath[index + 1]; p++) {
      farthest = Math.max(farthest, Math.abs(result[p] - anchor[p]));
    }
    return farthest;
  }

  /** The first half of a restart, after which other paths may take this shard's place. */
  public void adaptSizes(RestartParameters restart) {
    for (int i = 0; i < demands.length && restart.primalDrift() > 0; i++) {
      int d = demands[i];
      size[d] = Sizes.adapt(size[d], natural[d], farthest(i), restart.primalDrift());
    }
  }

  /** The second half of a restart. */
  public void renewSteps(RestartParameters restart, double[] sums) {
    System.arraycopy(result, 0, current, 0, result.length);
    System.arraycopy(result, 0, anchor, 0, result.length);
    links.sum(restart.rowSizes(), steps, settled);
    for (int i = settled; i < demands.length; i++) {
      setSteps(i);
    }
    links.add(centers, sums, settled, centers.length);
  }

  /** Turns a demand's sums of row sizes into steps, and leaves its size in the centers. */
  private void setSteps(int index) {
    for (int p = firstPath[index]; p < firstPath[index + 1]; p++) {
      centers[p] = size[demands[index]];
      steps[p] = centers[p] / steps[p];
    }
  }

  @Override
  public void restart(RestartParameters restart, double[] sums) {
    adaptSizes(restart);
    renewSteps(restart, sums);
  }

  @Override
  public void save(Packer out) {
    out.numbers(current).numbers(anchor).numbers(result).numbers(steps);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(current, anchor, result, steps);
    settle(settled, settledLoads.length);
  }
}
