package dev.weir.routing.shares;

import dev.weir.kernel.period.PeriodRows;
import java.util.Arrays;

/** Chooses the few pairs of a link and a period that are stepped: those near their peak. */
final class WorkingRows {
  /**
   * A row stays while it is within so many gaps of the highest that is stepped, and the next two
   * bound that margin. A fixed margin of 15% kept five idle rows for each that had a price.
   */
  private static final double GAPS = 3;

  private static final double NARROWEST = 0.01;
  private static final double WIDEST = 0.15;

  /** A row joins within this share of the margin, so that it does not come and go. */
  private static final double JOINS = 0.3;

  /** It also has to be this near the true peak, so that the worst come first. */
  private static final double WORST_FIRST = 0.7;

  /** A link with rows in this share of the periods gets them all, which need no index. */
  private static final double DENSE = 0.6;

  /** Under one peak, so many of a link's periods join at a time; the busiest are much alike. */
  private static final int PERIODS_AT_A_TIME = 3;

  private WorkingRows() {}

  /** Returns the rows that should follow {@code present}, beside any that have a price. */
  static PeriodRows next(PeriodRows present, PeriodLoads loads, ShareModel model, double gap) {
    double margin = Math.min(WIDEST, Math.max(NARROWEST, GAPS * gap));
    double[] stepped = model.peaks(present, 0).highest(loads.utilizations(present, model));
    double[] peaks = loads.peaks(model);
    double[] leastLoad = new double[model.links()];
    if (model.worst() && model.periods() > PERIODS_AT_A_TIME) {
      Arrays.setAll(leastLoad, link -> nthHighestOutside(present, loads, link, model.periods()));
    }
    PeriodRows near =
        PeriodRows.where(
            model.links(),
            model.periods(),
            (link, t) -> {
              int group = model.groupOf(t);
              double utilization = model.perUnit(link) * loads.load(link, t);
              if (utilization == 0 || utilization < (1 - margin) * stepped[group]) {
                return false;
              }
              return present.find(link, t) >= 0
                  || (utilization >= (1 - JOINS * margin) * stepped[group]
                      && utilization >= WORST_FIRST * peaks[group]
                      && loads.load(link, t) >= leastLoad[link]);
            });
    return near.union(
        PeriodRows.where(
            model.links(),
            model.periods(),
            (link, t) -> near.count(link) >= DENSE * model.periods()));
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
