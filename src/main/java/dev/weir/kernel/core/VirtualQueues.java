package dev.weir.kernel.core;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import java.util.Arrays;
import java.util.BitSet;
import org.jspecify.annotations.Nullable;

/**
 * The virtual queues of some rows, kept as their weights W = Q + g. The driver has those of the
 * coupling rows, and each shard those of its local rows. A weight is positive where the row's upper
 * bound pushes, and negative where its lower bound does.
 */
public final class VirtualQueues implements Stateful {
  /** Keeps the steps strictly inside the region where they are stable. */
  private static final double STEP_MARGIN = 0.998;

  private final double[] lower;
  private final double[] upper;
  private final Iterates weights;
  private final Iterates activities;
  private final double[] natural;
  private final double[] size;
  private final double[] step;

  /** The most that each weight may be; empty where none has such a limit. */
  private double[] limits = new double[0];

  private @Nullable FreeBounds freeBounds;

  /** Upper bounds that are variables of the program, and are chosen exactly in each update. */
  public interface FreeBounds {
    /** Sets the bounds, given that each weight then becomes max(0, pushed − step · bound). */
    void choose(double[] pushed, double[] steps, double[] upper);
  }

  /** The rows whose weights their blocks' steps find. They have no queue. */
  private final BitSet settled = new BitSet();

  /** Makes queues for rows with the given bounds, which start at the given weights. */
  public VirtualQueues(double[] lower, double[] upper, double[] start) {
    this.lower = lower;
    this.upper = upper;
    this.weights = new Iterates(allowed(start));
    this.activities = new Iterates(new double[lower.length]);
    this.natural = Iterates.ones(lower.length);
    this.size = Iterates.ones(lower.length);
    this.step = Iterates.ones(lower.length);
  }

  /** Makes queues for rows that have only upper bounds, which are free. */
  public static VirtualQueues below(FreeBounds bounds, double[] start) {
    double[] none = new double[start.length];
    Arrays.fill(none, Double.NEGATIVE_INFINITY);
    VirtualQueues queues = new VirtualQueues(none, new double[start.length], start);
    queues.freeBounds = bounds;
    return queues;
  }

  public int count() {
    return lower.length;
  }

  public double lower(int row) {
    return lower[row];
  }

  public double upper(int row) {
    return upper[row];
  }

  /** Returns a weight, or 0 if it pushes against a bound that the row does not have. */
  public double allowed(int row, double weight) {
    return Double.isInfinite(weight > 0 ? upper[row] : lower[row]) ? 0 : weight;
  }

  /** Returns each row's {@link #allowed(int, double)} weight. */
  public double[] allowed(double[] wanted) {
    double[] allowed = new double[count()];
    Arrays.setAll(allowed, k -> allowed(k, wanted[k]));
    return allowed;
  }

  /** Returns a copy of the weights that the next step uses. */
  public double[] weights() {
    return weights.current.clone();
  }

  /** Returns a copy of the best estimate of the multipliers: the last result, or the average. */
  public double[] prices(boolean averaged) {
    return weights.answer(averaged).clone();
  }

  /** Returns a row's activity at the last step's result. */
  public double activity(int row) {
    return activities.result[row];
  }

  /** Returns how far each weight has moved since the last restart. */
  public double[] growth() {
    return weights.travel();
  }

  /** Returns a copy of the rows' sizes. */
  public double[] sizes() {
    return size.clone();
  }

  public double naturalSize(int row) {
    return natural[row];
  }

  /** Sets the rows' natural sizes. */
  public void setSizes(double[] sizes) {
    System.arraycopy(sizes, 0, natural, 0, count());
    System.arraycopy(sizes, 0, size, 0, count());
  }

  /** Changes the rows' natural sizes, and keeps of their adapted sizes what suits those. */
  public void rescale(double[] sizes) {
    System.arraycopy(sizes, 0, natural, 0, count());
    Arrays.setAll(size, k -> Sizes.follow(size[k], natural[k]));
  }

  /**
   * Sets the natural sizes, and takes the adapted ones from the queues that these replace.
   *
   * @param origins each row's number there, which is negative for a new row
   */
  public void inheritSizes(VirtualQueues before, int[] origins, double[] naturalSizes) {
    setSizes(naturalSizes);
    Arrays.setAll(size, k -> origins[k] < 0 ? natural[k] : before.size[origins[k]]);
  }

  /** Keeps each weight below a limit, which lets a row be broken at that price for a unit. */
  public void limitWeights(double[] most) {
    limits = most;
  }

  /** Moves a row's upper bound. */
  public void setUpper(int row, double bound) {
    upper[row] = bound;
  }

  /** Starts the weights afresh from the given ones. */
  public void setWeights(double[] start) {
    weights.reset(start, 0);
  }

  /** Takes the queues off just these rows, whose weights then come from {@link #settle}. */
  public void leaveToBlocks(int[] rows) {
    settled.clear();
    Arrays.stream(rows).forEach(settled::set);
  }

  /** Returns whether a row's weight comes from {@link #settle}. */
  public boolean isSettled(int row) {
    return settled.get(row);
  }

  /** Gives a row without a queue the weight that its block's step has found. */
  public void settle(int row, double weight) {
    weights.current()[row] = weight;
  }

  /** Takes note of the activities at the starting point, which begin at {@code from}. */
  public void start(double[] activity, int from) {
    activities.reset(activity, from);
  }

  /** Applies the paper's start, Q(0) = max(0, −g(x(−1))), on top of any warm weights. */
  public void fillWithViolations() {
    double[] start = new double[count()];
    Arrays.setAll(start, k -> project(k, weights.current[k] + activities.current[k], 1));
    setWeights(start);
  }

  /** Updates the queues from the activities of a step, and adds its measures to {@code sums}. */
  public void advance(StepParameters settings, double[] activity, int from, double[] sums) {
    weights.beginStep();
    activities.beginStep();
    if (freeBounds != null) {
      chooseBounds(freeBounds, settings, activity, from);
    }
    double dualStep = 0;
    double interaction = 0;
    double rowChange = 0;
    for (int k = 0; k < lower.length; k++) {
      double now = activity[from + k];
      if (settled.get(k)) {
        weights.result()[k] = weights.current()[k];
        activities.result()[k] = now;
        continue;
      }
      double rise = now - activities.current[k];
      double sigma = settings.dualFactor() * step[k];
      double before = weights.current[k];
      double pushed = project(k, before + sigma * (now + settings.extrapolation() * rise), sigma);
      double ceiling = settings.ceiling() * natural[k];
      ceiling = limits.length == 0 ? ceiling : Math.min(ceiling, limits[k]);
      double after = Math.abs(pushed) > ceiling ? Math.copySign(ceiling, pushed) : pushed;
      // Less what rounding alone could have caused.
      double change = Math.max(0, Math.abs(now - activities.previous[k]) - 1e-13 * Math.abs(now));
      dualStep += (after - before) / step[k] * (after - before);
      interaction += (after - before) * rise;
      rowChange += after == 0 && before == 0 ? 0 : step[k] * change * change;
      weights.advance(k, after, settings);
      activities.advance(k, now, settings);
    }
    settings.average(weights.anchor, weights.result);
    Statistic.DUAL_STEP.add(sums, dualStep);
    Statistic.INTERACTION.add(sums, interaction);
    Statistic.ROW_CHANGE.add(sums, rowChange);
  }

  private void chooseBounds(
      FreeBounds bounds, StepParameters settings, double[] activity, int from) {
    double[] pushed = new double[count()];
    double[] sigma = new double[count()];
    for (int k = 0; k < pushed.length; k++) {
      double now = activity[from + k];
      sigma[k] = settings.dualFactor() * step[k];
      pushed[k] =
          weights.current[k]
              + sigma[k] * (now + settings.extrapolation() * (now - activities.current[k]));
    }
    bounds.choose(pushed, sigma, upper);
  }

  /** For a row g ≤ 0 this is max(0, W + σ g); an equality has no max. */
  private double project(int row, double pushed, double sigma) {
    return Math.max(pushed - sigma * upper[row], 0) + Math.min(pushed - sigma * lower[row], 0);
  }

  /** Adds the measures of the distance moved since the last restart. */
  public void measureTravel(double[] sums) {
    for (int k = settled.nextClearBit(0); k < count(); k = settled.nextClearBit(k + 1)) {
      double distance = weights.distance(k);
      Statistic.DUAL_TRAVEL.add(sums, distance / step[k] * distance);
      Statistic.DUAL_DRIFT.add(sums, size[k] / step[k] * distance);
      Statistic.DUAL_MASS.add(sums, size[k] / step[k] * size[k]);
    }
  }

  /** Adapts the sizes, and makes the last result the anchor; {@link #setSteps} has to follow. */
  public void restart(double drift, boolean discard) {
    for (int k = settled.nextClearBit(0); k < count(); k = settled.nextClearBit(k + 1)) {
      size[k] = Sizes.adapt(size[k], natural[k], weights.distance(k), drift);
    }
    weights.restart(discard);
    activities.restart(discard);
  }

  /** Sets each row's step from its Σ |A| s, which begin at {@code from}. */
  public void setSteps(double[] rowSums, int from) {
    for (int k = 0; k < count(); k++) {
      double sum = rowSums[from + k];
      if (sum > 0) {
        step[k] = STEP_MARGIN * size[k] / sum;
      } else {
        // Nothing moves this row, so any step is stable: take one that crosses its slack at once.
        double slack =
            Math.abs(activities.result[k] - (Double.isFinite(upper[k]) ? upper[k] : lower[k]));
        step[k] = size[k] / (slack > 0 && Double.isFinite(slack) ? slack : 1);
      }
    }
  }

  void copyWeights(double[] target, int from) {
    System.arraycopy(weights.current, 0, target, from, count());
  }

  @Override
  public void save(Packer out) {
    weights.save(out);
    activities.save(out);
    out.numbers(natural).numbers(size).numbers(step);
  }

  @Override
  public void restore(Unpacker in) {
    weights.restore(in);
    activities.restore(in);
    in.fill(natural, size, step);
  }
}
