package dev.weir.kernel.period;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The demands that have a choice of columns, for one epoch. All others are in the rows'
 * utilizations at its start. The matrix is never formed: an entry is a volume times a column's use
 * of a link.
 */
public final class ShareShard implements Shard {
  /**
   * A row is taken to move by so many gaps of its utilization, beside what the blocks can move.
   * Otherwise its weight runs far ahead while the columns that would answer it are yet to be found.
   */
  private static final double UNSEEN_MOVE = 3;

  /** The least such share, without which a row that no block moves has an infinite step. */
  private static final double LEAST_MOVE = 1e-4;

  private final double[] start;
  private final double unseenMove;
  private final ProfileLoads profileLoads;
  private final List<ShareBlock> blocks = new ArrayList<>();

  /**
   * Begins an epoch, to which the blocks are then added.
   *
   * @param weights the rows and their weights
   * @param start this shard's part of the rows' utilizations
   * @param gap the relative gap so far
   * @param before the shard of the epoch before, or null at a fresh start
   */
  public ShareShard(
      PeriodPrices weights,
      double[] start,
      double gap,
      Profiles profiles,
      @Nullable ShareShard before) {
    this.start = start;
    this.unseenMove = Math.max(LEAST_MOVE, Math.min(1, UNSEEN_MOVE * gap));
    this.profileLoads =
        new ProfileLoads(
            profiles,
            weights.rows(),
            weights.values(),
            before == null ? null : before.profileLoads);
  }

  /** Adds a block, whose volumes the profiles have {@link Profiles#split}. */
  public void add(ShareBlock block) {
    blocks.add(block);
  }

  @Override
  public void start(double[] sums) {
    addStart(1, sums);
    profileLoads.addLoads(sums);
  }

  private void addStart(double share, double[] sums) {
    for (int row = 0; row < start.length; row++) {
      sums[row] += share * start[row];
    }
  }

  @Override
  public void step(StepParameters step, double[] sums) {
    PeriodPrices weights = profileLoads.weights(step);
    double[][] changes = profileLoads.wide().zerosByLink();
    double length = 0;
    for (ShareBlock block : blocks) {
      length += block.step(weights, step);
      block.addChange(profileLoads.wide(), changes);
    }
    addStart(1, sums);
    profileLoads.step(step, changes, sums);
    Statistic.PRIMAL_STEP.add(sums, length);
  }

  @Override
  public void measureTravel(double[] sums) {
    blocks.forEach(block -> block.measureTravel(sums));
  }

  /** Only renews the steps, since each epoch has a new shard. */
  @Override
  public void restart(RestartParameters restart, double[] sums) {
    profileLoads.renewSteps(blocks, restart.rowSizes(), sums);
    addStart(unseenMove, sums);
  }

  @Override
  public void save(Packer out) {
    blocks.forEach(block -> block.save(out));
    profileLoads.save(out);
  }

  @Override
  public void restore(Unpacker in) {
    blocks.forEach(block -> block.restore(in));
    profileLoads.restore(in);
  }
}
