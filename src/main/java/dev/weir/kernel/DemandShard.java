package dev.weir.kernel;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;

/**
 * Paths in use, grouped by demand: the routing program's blocks in a form that steps fast. The
 * coupling rows are the links. A demand's step is exact for all of its paths at once, so it needs
 * no row of its own.
 */
public final class DemandShard implements Shard {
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
  private final boolean[] settled;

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
    int most = 0;
    for (int i = 0; i < demands.length; i++) {
      most = Math.max(most, firstPath[i + 1] - firstPath[i]);
    }
    this.settled = new boolean[most];
  }

  /** Returns the paths' rates after the last step, which the caller must not change. */
  public double[] rates() {
    return result;
  }

  @Override
  public void start(double[] sums) {
    for (int p = 0; p < result.length; p++) {
      links.add(p, result[p], sums);
    }
  }

  @Override
  public void step(Step step, double[] sums) {
    double length = 0;
    for (int i = 0; i < demands.length; i++) {
      length += stepDemand(i, step, sums);
    }
    Measure.PRIMAL_STEP.add(sums, length);
  }

  private double stepDemand(int index, Step step, double[] loads) {
    int first = firstPath[index];
    int end = firstPath[index + 1];
    double factor = step.primalFactor();
    if (end - first == 1 && maxRate.length == 0) {
      double tau = factor * steps[first];
      double center = current[first] - tau * links.sum(first, step.weights());
      return finish(first, sources.step(demands[index], center, tau), step, loads);
    }
    for (int p = first; p < end; p++) {
      result[p] = current[p] - factor * steps[p] * links.sum(p, step.weights());
      settled[p - first] = false;
    }
    share(demands[index], first, end, factor);
    double length = 0;
    for (int p = first; p < end; p++) {
      length += finish(p, result[p], step, loads);
    }
    return length;
  }

  /**
   * Turns the paths' centers into their rates, each center + τ μ within its limits, where μ is what
   * a unit is worth to the demand. Each round solves for μ as if no limit held, and settles the
   * paths on whichever side is overstepped more (Bitran and Hax).
   */
  private void share(int demand, int first, int end, double factor) {
    double fixed = 0;
    for (int open = end - first; open > 0; ) {
      double center = fixed;
      double give = 0;
      for (int p = first; p < end; p++) {
        if (!settled[p - first]) {
          center += result[p];
          give += steps[p];
        }
      }
      double total = sources.step(demand, center, factor * give);
      double worth = (total - center) / give;
      double under = 0;
      double over = 0;
      for (int p = first; p < end; p++) {
        if (!settled[p - first]) {
          double rate = result[p] + steps[p] * worth;
          under += Math.max(0, -rate);
          over += Math.max(0, rate - limit(p));
        }
      }
      boolean last = open == 1 || !(under + over > 0);
      for (int p = first; p < end; p++) {
        double rate = open == 1 ? total - fixed : result[p] + steps[p] * worth;
        if (!settled[p - first] && (last || (under > over ? rate < 0 : rate > limit(p)))) {
          result[p] = Math.max(0, Math.min(limit(p), rate));
          settled[p - first] = true;
        }
      }
      open = 0;
      fixed = 0;
      for (int p = first; p < end && !last; p++) {
        open += settled[p - first] ? 0 : 1;
        fixed += settled[p - first] ? result[p] : 0;
      }
    }
  }

  private double limit(int path) {
    return maxRate.length == 0 ? Double.POSITIVE_INFINITY : maxRate[path];
  }

  private double finish(int path, double rate, Step step, double[] loads) {
    double move = rate - current[path];
    result[path] = rate;
    current[path] = step.blend(rate, current[path], anchor[path]);
    if (rate != 0) {
      links.add(path, rate, loads);
    }
    return move * move / steps[path];
  }

  @Override
  public void measureTravel(double[] sums) {
    double travel = 0;
    double drift = 0;
    double mass = 0;
    for (int i = 0; i < demands.length; i++) {
      double s = size[demands[i]];
      double farthest = farthest(i);
      for (int p = firstPath[i]; p < firstPath[i + 1]; p++) {
        double distance = result[p] - anchor[p];
        travel += distance * distance / steps[p];
        drift += s * farthest / steps[p];
        mass += s * s / steps[p];
      }
    }
    Measure.PRIMAL_TRAVEL.add(sums, travel);
    Measure.PRIMAL_DRIFT.add(sums, drift);
    Measure.PRIMAL_MASS.add(sums, mass);
  }

  private double farthest(int index) {
    double farthest = 0;
    for (int p = firstPath[index]; p < firstPath[index + 1]; p++) {
      farthest = Math.max(farthest, Math.abs(result[p] - anchor[p]));
    }
    return farthest;
  }

  /** The first half of a restart, after which other paths may take this shard's place. */
  public void adaptSizes(Restart restart) {
    for (int i = 0; i < demands.length && restart.primalDrift() > 0; i++) {
      int d = demands[i];
      size[d] =
          Sizes.adapt(
              size[d], natural[d], farthest(i), restart.primalDrift(), Sizes.PRIMAL_LEARNING);
    }
  }

  /** The second half of a restart. */
  public void renewSteps(Restart restart, double[] sums) {
    System.arraycopy(result, 0, current, 0, result.length);
    System.arraycopy(result, 0, anchor, 0, result.length);
    for (int i = 0; i < demands.length; i++) {
      double s = size[demands[i]];
      for (int p = firstPath[i]; p < firstPath[i + 1]; p++) {
        steps[p] = s / links.sum(p, restart.rowSizes());
        links.add(p, s, sums);
      }
    }
  }

  @Override
  public void restart(Restart restart, double[] sums) {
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
  }
}
