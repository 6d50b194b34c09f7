package dev.weir.kernel.period;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.core.Shard;
import dev.weir.kernel.core.Statistic;
import dev.weir.kernel.core.StepParameters;
import java.util.List;

/**
 * The demands that have a choice of columns, for one epoch. All others are in the rows' activities
 * at the start. The matrix is never formed: an entry is a volume times a column's use of a link.
 */
public final class ShareShard implements Shard {
  /**
   * A row is taken to move by at least this share of its activity. One that no block moves would
   * otherwise get an infinite step.
   */
  private static final double LEAST_MOVE = 1e-4;

  private final PeriodRows rows;
  private final double[] start;
  private final List<ShareBlock> blocks;

  /** Takes blocks that are at their anchors, where the rows have the activities {@code start}. */
  public ShareShard(PeriodRows rows, double[] start, List<ShareBlock> blocks) {
    this.rows = rows;
    this.start = start;
    this.blocks = blocks;
  }

  @Override
  public void start(double[] sums) {
    for (int row = 0; row < start.length; row++) {
      sums[row] += start[row];
    }
  }

  @Override
  public void step(StepParameters step, double[] sums) {
    PeriodPrices weights = new PeriodPrices(rows, step.weights()).withoutZeros();
    start(sums);
    double length = 0;
    for (ShareBlock block : blocks) {
      length += block.step(weights, step);
      block.addChange(rows, sums);
    }
    Statistic.PRIMAL_STEP.add(sums, length);
  }

  @Override
  public void measureTravel(double[] sums) {
    blocks.forEach(block -> block.measureTravel(sums));
  }

  /** Only renews the steps, since each epoch has a new shard. */
  @Override
  public void restart(RestartParameters restart, double[] sums) {
    PeriodPrices sizes = new PeriodPrices(rows, restart.rowSizes());
    blocks.forEach(block -> block.renewStep(sizes, sums));
    for (int row = 0; row < start.length; row++) {
      sums[row] += LEAST_MOVE * start[row];
    }
  }

  @Override
  public void save(Packer out) {
    blocks.forEach(block -> block.save(out));
  }

  @Override
  public void restore(Unpacker in) {
    blocks.forEach(block -> block.restore(in));
  }
}
