package dev.weir.routing.shares;

import dev.weir.kernel.period.PeriodPrices;
import dev.weir.kernel.period.PeriodRows;
import java.util.Arrays;

/**
 * A smooth stand-in for the peak, that a move of one demand changes by a known amount: the mean
 * over the peaks of log Σ exp(β · utilization / peak) · peak / β. It sees the links just below a
 * peak too, so it shows progress where the peak itself shows none.
 */
final class SoftPeak {
  /** A row this far below its peak, in the exponent, adds nothing. */
  private static final double NEGLIGIBLE = -20;

  /** Keeps a hopeless move's sums finite. */
  private static final double HOPELESS = 300;

  private final ShareModel model;
  private final PeriodLoads loads;
  private final double sharpness;
  private final double[] peaks;
  private final double[] sums;
  private final double[] changes;

  /** Makes the function at some loads, which {@link #move} changes; β is the sharpness. */
  SoftPeak(ShareModel model, PeriodLoads loads, double sharpness) {
    this.model = model;
    this.loads = loads;
    this.sharpness = sharpness;
    this.peaks = loads.peaks(model);
    this.sums = new double[model.groups()];
    this.changes = new double[model.groups()];
    addUp();
  }

  private void addUp() {
    Arrays.fill(sums, Math.exp(NEGLIGIBLE));
    for (int link = 0; link < model.links(); link++) {
      for (int t = 0; t < model.periods(); t++) {
        sums[model.groupOf(t)] += term(link, t, loads.load(link, t));
      }
    }
  }

  private double term(int link, int t, double load) {
    double exponent = sharpness * (model.perUnit(link) * load / peaks[model.groupOf(t)] - 1);
    return exponent > NEGLIGIBLE ? Math.exp(Math.min(HOPELESS, exponent)) : 0;
  }

  /** Returns the slopes: what a unit of load adds in each row. */
  PeriodPrices prices() {
    PeriodRows rows =
        PeriodRows.where(
            model.links(), model.periods(), (link, t) -> term(link, t, loads.load(link, t)) > 0);
    int[] link = rows.link();
    double[] values = new double[rows.count()];
    for (int row = 0; row < values.length; row++) {
      int t = rows.period()[row];
      values[row] =
          term(link[row], t, loads.load(link[row], t)) / sums[model.groupOf(t)] / model.groups();
    }
    return new PeriodPrices(rows, values).times(model::perUnit);
  }

  /** Returns what it would add to move a share of some volumes from one column to another. */
  double cost(ColumnDifferences fromAndTo, double share, double[] volumes) {
    Arrays.fill(changes, 0);
    for (int i = 0; i < fromAndTo.links().length; i++) {
      int link = fromAndTo.links()[i];
      double part = share * fromAndTo.rise(i);
      for (int t = 0; t < volumes.length; t++) {
        double load = loads.load(link, t);
        changes[model.groupOf(t)] += term(link, t, load + part * volumes[t]) - term(link, t, load);
      }
    }
    double cost = 0;
    for (int group = 0; group < sums.length; group++) {
      // Where a move takes nearly all of a sum away, rounding decides what is left.
      double change = Math.max(changes[group] / sums[group], 1e-9 - 1);
      cost += change == 0 ? 0 : peaks[group] * Math.log1p(change);
    }
    return cost / sharpness / model.groups();
  }

  /** Makes that move. */
  void move(ColumnDifferences fromAndTo, double share, double[] volumes) {
    cost(fromAndTo, share, volumes);
    fromAndTo.move(share, volumes, loads);
    boolean cancels = false;
    for (int group = 0; group < sums.length; group++) {
      cancels |= changes[group] < -0.99 * sums[group];
      sums[group] += changes[group];
    }
    if (cancels) {
      addUp();
    }
  }
}
