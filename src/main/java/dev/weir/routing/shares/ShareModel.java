package dev.weir.routing.shares;

import dev.weir.kernel.period.Peaks;
import dev.weir.kernel.period.PeriodRows;
import java.io.Serializable;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What every shard shares.
 *
 * @param limit the most that each link should carry; no column crosses one whose limit is 0
 * @param length each link's length
 * @param periods how many periods there are
 * @param worst whether the peak is the largest of the periods' peaks, rather than their mean
 * @param source gives further columns; without one, the bound is over the commodities' own
 */
public record ShareModel(
    double[] limit, double[] length, int periods, boolean worst, @Nullable ColumnSource source)
    implements Serializable {
  int links() {
    return limit.length;
  }

  /** Returns the utilization that a unit of load gives a link. */
  double perUnit(int link) {
    return limit[link] > 0 ? 1 / limit[link] : 0;
  }

  /** Returns how many peaks the objective is the mean of. */
  int groups() {
    return worst ? 1 : periods;
  }

  /** Returns which of those peaks bounds a period's links. */
  int groupOf(int period) {
    return worst ? 0 : period;
  }

  /** Returns the peaks that bound some rows. */
  Peaks peaks(PeriodRows rows, double floor) {
    return new Peaks(Arrays.stream(rows.period()).map(this::groupOf).toArray(), groups(), floor);
  }
}
