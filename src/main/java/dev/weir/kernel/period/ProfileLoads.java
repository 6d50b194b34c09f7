package dev.weir.kernel.period;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import dev.weir.kernel.core.VirtualQueues;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A variable for how much of each profile a link carries, tied to the shares by a local row.
 *
 * <p>Volumes rise and fall together, so the rows of one link are nearly parallel. Steps that are
 * stable along what they have in common are then far too short for their differences, which decide
 * the answer. With the profiles taken out, the shares meet the periods' rows only through what is
 * left of the volumes, and both sides take longer steps.
 *
 * <p>The blocks see <em>wide</em> rows: each link's periods, and then its profiles. A variable
 * counts from the shares at the start of the epoch.
 */
final class ProfileLoads implements Stateful {
  /**
   * The sizes of a variable and of a local weight, as shares of the moves that make them up. Any
   * are stable; on measured days these took a third fewer iterations than 1, and 3 took twice as
   * many.
   */
  private static final double LOAD_SIZE = 0.4;

  private static final double WEIGHT_SIZE = 0.6;

  /** Keeps a step above 0 where nothing moves a link. */
  private static final double LEAST_SIZE = 1e-12;

  private final Profiles profiles;
  private final PeriodRows rows;

  /** The links that have rows. Variable and local row i are of link i / profiles of these. */
  private final int[] links;

  private final PeriodRows wide;
  private final double[] current;
  private final double[] anchor;
  private final double[] result;
  private final double[] steps;
  private final VirtualQueues queues;

  /**
   * Sets an epoch up.
   *
   * @param before those of the epoch before, or null to start in balance with {@code prices}
   */
  ProfileLoads(Profiles profiles, PeriodRows rows, double[] prices, @Nullable ProfileLoads before) {
    this.profiles = profiles;
    this.rows = rows;
    this.links = IntStream.range(0, rows.links()).filter(rows::has).toArray();
    int k = profiles.count();
    this.wide = rows.withMore(profiles.periods(), k);
    int count = links.length * k;
    double[] start = new double[count];
    double[] weights = new double[count];
    double[] earlier = before == null ? weights : before.queues.prices(false);
    for (int i = 0; i < count; i++) {
      int at = before == null ? -1 : Arrays.binarySearch(before.links, links[i / k]);
      start[i] = before == null || at < 0 ? 0 : -before.queues.activity(at * k + i % k);
      weights[i] = at < 0 ? along(i, prices) : earlier[at * k + i % k];
    }
    this.current = start.clone();
    this.anchor = start.clone();
    this.result = start;
    this.steps = new double[count];
    this.queues = new VirtualQueues(new double[count], new double[count], weights);
    queues.start(Arrays.stream(start).map(load -> -load).toArray(), 0);
  }

  PeriodRows wide() {
    return wide;
  }

  /** Returns Σ profile · value over the rows of a variable's link. */
  private double along(int i, double[] values) {
    double[] course = profiles.course(i % profiles.count());
    int link = links[i / profiles.count()];
    double sum = 0;
    for (int row = rows.first()[link]; row < rows.first()[link + 1]; row++) {
      sum += course[rows.period()[row]] * values[row];
    }
    return sum;
  }

  /** Returns a value for each wide row, from those of the periods' rows and of the local ones. */
  private PeriodPrices widen(double[] ofPeriods, double[] local) {
    double[] all = new double[wide.count()];
    int k = profiles.count();
    for (int n = 0; n < links.length; n++) {
      int first = rows.first()[links[n]];
      int count = rows.first()[links[n] + 1] - first;
      System.arraycopy(ofPeriods, first, all, first + n * k, count);
      System.arraycopy(local, n * k, all, first + n * k + count, k);
    }
    return new PeriodPrices(wide, all);
  }

  /** Adds the periods' part of wide sums to {@code sums}, and returns the local rows' part. */
  private double[] narrow(double[][] wideSums, double[] sums) {
    double[] local = new double[steps.length];
    int k = profiles.count();
    for (int n = 0; n < links.length; n++) {
      double[] ofLink = wideSums[links[n]];
      for (int row = 0; row < ofLink.length - k; row++) {
        sums[rows.first()[links[n]] + row] += ofLink[row];
      }
      System.arraycopy(ofLink, ofLink.length - k, local, n * k, k);
    }
    return local;
  }

  /** Returns the weights that the blocks step under. Zeros are left out where that saves time. */
  PeriodPrices weights(StepParameters step) {
    double[] weights = step.weights();
    return widen(weights, queues.weights())
        .withoutZeros(
            link -> rows.count(link) == profiles.periods() && isMostlyPriced(link, weights));
  }

  /** An indexed product takes about three times as long as one in order. */
  private boolean isMostlyPriced(int link, double[] weights) {
    int priced = 0;
    for (int row = rows.first()[link]; row < rows.first()[link + 1]; row++) {
      priced += weights[row] == 0 ? 0 : 1;
    }
    return 3 * priced > rows.count(link);
  }

  /** Steps the variables and the local queues, given what the blocks have changed in wide rows. */
  void step(StepParameters step, double[][] changes, double[] sums) {
    double[] activity = narrow(changes, sums);
    double[] weights = queues.weights();
    double length = 0;

    for (int i = 0; i < steps.length; i++) {
      double move = step.primalFactor() * steps[i] * (weights[i] - along(i, step.weights()));
      result[i] = current[i] + move;
      current[i] = step.blend(result[i], current[i], anchor[i]);
      length += move / steps[i] * move;
      activity[i] -= result[i];
    }
    addLoads(sums);
    queues.advance(step, activity, 0, sums);
    Statistic.PRIMAL_STEP.add(sums, length);
  }

  /** Adds the variables' part of the periods' activities. */
  void addLoads(double[] sums) {
    for (int i = 0; i < steps.length; i++) {
      double[] course = profiles.course(i % profiles.count());
      int link = links[i / profiles.count()];
      double load = result[i];
      for (int row = rows.first()[link]; row < rows.first()[link + 1]; row++) {
        sums[row] += course[rows.period()[row]] * load;
      }
    }
  }

  /**
   * Sets all steps, and adds Σ |A| s to the periods' rows. The moves that make up a variable or a
   * local weight have no common sign, so its size follows the root of the sum of their squares.
   */
  void renewSteps(List<ShareBlock> blocks, double[] rowSizes, double[] sums) {
    int k = profiles.count();
    double[] localSizes = new double[steps.length];
    double[] pulls = new double[steps.length];
    for (int i = 0; i < steps.length; i++) {
      for (int row = rows.first()[links[i / k]]; row < rows.first()[links[i / k] + 1]; row++) {
        double pull = Math.abs(profiles.course(i % k)[rows.period()[row]]) * rowSizes[row];
        pulls[i] += pull;
        localSizes[i] += pull * pull;
      }
      localSizes[i] = Math.max(LEAST_SIZE, WEIGHT_SIZE * Math.sqrt(localSizes[i]));
    }
    PeriodPrices sizes = widen(rowSizes, localSizes);
    double[][] wideSums = wide.zerosByLink();
    double[] squares = new double[rows.links() * k];
    blocks.forEach(block -> block.renewStep(sizes, wideSums));
    blocks.forEach(block -> block.addSquares(profiles, squares));
    double[] localSums = narrow(wideSums, sums);

    for (int i = 0; i < steps.length; i++) {
      double size = Math.max(LEAST_SIZE, LOAD_SIZE * Math.sqrt(squares[links[i / k] * k + i % k]));
      steps[i] = size / (pulls[i] + localSizes[i]);
      localSums[i] += size;
      for (int row = rows.first()[links[i / k]]; row < rows.first()[links[i / k] + 1]; row++) {
        sums[row] += Math.abs(profiles.course(i % k)[rows.period()[row]]) * size;
      }
    }
    queues.setSizes(localSizes);
    queues.setSteps(localSums, 0);
  }

  @Override
  public void save(Packer out) {
    queues.save(out.numbers(current).numbers(anchor).numbers(result).numbers(steps));
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(current, anchor, result, steps);
    queues.restore(in);
  }
}
