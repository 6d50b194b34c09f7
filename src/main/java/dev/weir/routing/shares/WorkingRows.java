package dev.weir.routing.shares;

import dev.weir.kernel.period.PeriodRows;
import java.util.Arrays;

/** Chooses the few pairs of a link and a period that are stepped: those near their peak. */
final class WorkingRows {
  /** A row joins once it is this near the highest of the rows that are stepped, */
  private static final double JOINS = 0.97;

  /** and this near the true peak, so that the worst come first. */
  private static final double JOINS_FIRST = 0.7;

  /** It stays while it is this near, since a row that leaves sooner is often broken again. */
  private static final double STAYS = 0.85;

  /** Under one peak, so many of a link's periods join at a time; the busiest are much alike. */
  private static final int PERIODS_AT_A_TIME = 3;

  private WorkingRows() {}

  /** Returns the rows that should follow {@code present}, beside any that have a price. */
  static PeriodRows next(PeriodRows present, PeriodLoads loads, ShareModel model) {
    double[] stepped = model.peaks(present, 0).highest(loads.utilizations(present, model));
    double[] peaks = loads.peaks(model);
    double[] leastLoad = new double[model.links()];
    if (model.worst() && model.periods() > PERIODS_AT_A_TIME) {
      Arrays.setAll(leastLoad, link -> nthHighestOutside(present, loads, link, model.periods()));
    }
    return PeriodRows.where(
        model.links(),
        model.periods(),
        (link, t) -> {
          int group = model.groupOf(t);
          double utilization = model.perUnit(link) * loads.load(link, t);
          if (utilization == 0 || utilization < STAYS * stepped[group]) {
            return false;
          }
          return present.find(link, t) >= 0
              || (utilization >= Math.max(JOINS * stepped[group], JOINS_FIRST * peaks[group])
                  && loads.load(link, t) >= leastLoad[link]);
        });
  }

  private static double nthHighestOutside(
      PeriodRows present, PeriodLoads loads, int link, int periods) {
    double[] highest = new double[PERIODS_AT_A_TIME];
    for (int t = 0; t < periods; t++) {
      if (loads.load(link, t) > highest[0] && present.find(link, t) < 0) {
        highest[0] = loads.load(link, t);
        Arrays.sort(highest);
      }
    }
    return highest[0];
  }
}
