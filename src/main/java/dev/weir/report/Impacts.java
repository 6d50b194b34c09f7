package dev.weir.report;

import dev.weir.BoundKind;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.table.answer.StudyAnswer;
import java.util.List;
import java.util.Map;

/**
 * Judges a study's scenarios. "Fits" rests on a routing that was found, and "overloads whatever the
 * routing" and "worse" on a bound; what rests on neither is said to be so "as routed".
 */
final class Impacts {
  /** A first-order answer misses a demand's volume, or a capacity that is just enough, by less. */
  private static final double SLIVER = 1e-3;

  private static final double ROUNDING = 1e-9;

  private final StudyAnswer study;
  private final ScenarioResult intact;
  private final boolean carriesAll;
  private final boolean isPeak;

  Impacts(StudyAnswer study) {
    this.study = study;
    this.intact = study.intact();
    this.carriesAll = study.routing().objective().carriesAll();
    this.isPeak = ObjectiveWording.of(study.routing()).isPeak();
  }

  /** Returns whether the bounds cover every route, and not only some paths. */
  boolean coverAllRoutes() {
    BoundKind kind = BoundKind.named(String.valueOf(study.outcome().details().get("bound_kind")));
    return kind != BoundKind.GIVEN_PATHS && kind != BoundKind.SHORTEST_PATHS;
  }

  Impact of(ScenarioResult row) {
    if (row.wasReached() && row.cutOff() > intact.cutOff()) {
      return Impact.CUTS_OFF;
    }
    if (addsOverload(row)) {
      return Impact.OVERLOADS;
    }
    if (!isSolved(row)) {
      return Impact.NOT_SOLVED;
    }
    boolean worse = loss(row) > 0 || isWorseAsRouted(row);
    if (!fits(row) && (worse || fits(intact))) {
      return Impact.DOES_NOT_FIT;
    }
    if (isOverloaded(row)) {
      return Impact.OVERLOADED_ALREADY;
    }
    double harmless = Math.max(1, intact.baselinePeakUtilization()) * (1 + ROUNDING);
    if (fits(row) && row.baselinePeakUtilization() > harmless) {
      return Impact.SHORTEST_PATHS_ONLY;
    }
    if (worse) {
      return loss(row) > 0 ? Impact.WORSENS : Impact.WORSE_AS_ROUTED;
    }
    return isSolved(intact) ? Impact.HARMLESS : Impact.NOT_SOLVED;
  }

  /** Returns a row's effect in words. A failure may both cut some traffic off and overload. */
  String label(ScenarioResult row) {
    Impact impact = of(row);
    if (impact != Impact.CUTS_OFF || !isOverloaded(row)) {
      return impact.label(coverAllRoutes());
    }
    Impact rest = addsOverload(row) ? Impact.OVERLOADS : Impact.OVERLOADED_ALREADY;
    return impact.label(coverAllRoutes()) + "; the rest " + rest.label(coverAllRoutes());
  }

  /** Returns whether the prices prove that no routing carries all the traffic that has a route. */
  boolean isOverloaded(ScenarioResult row) {
    return row.status() == Status.INFEASIBLE
        || (isPeak ? row.bound() : row.leastPeakUtilization()) > 1 + ROUNDING;
  }

  /** Returns whether that is proven, and is not just as it is with no failure. */
  boolean addsOverload(ScenarioResult row) {
    // Utilities cannot be compared once some demands have left the sum.
    boolean comparable = isPeak || row.cutOff() == intact.cutOff();
    return isOverloaded(row)
        && (!isOverloaded(intact) || (comparable && (loss(row) > 0 || isWorseAsRouted(row))));
  }

  /** Returns whether the routing that was found carries all that has a route, within capacity. */
  boolean fits(ScenarioResult row) {
    if (!row.wasReached() || isOverloaded(row)) {
      return false;
    }
    if (carriesAll) {
      return isPeak ? row.objective() <= 1 + SLIVER : !Double.isNaN(row.objective());
    }
    double routed = study.figures().offered() - row.cutOffVolume();
    double served = Double.isNaN(row.leastServed()) ? row.carried() / routed : row.leastServed();
    return !(served < 1 - SLIVER);
  }

  static boolean isSolved(ScenarioResult row) {
    return List.of(Status.OPTIMAL, Status.ROUNDED, Status.INFEASIBLE).contains(row.status());
  }

  /**
   * Returns how much worse a scenario is proven to be than no failure, or 0: in the objective or,
   * where there is none, in the traffic that fits.
   */
  double loss(ScenarioResult row) {
    if (!row.carriedByClass().isEmpty()) {
      // The classes' objectives are not traded against each other, so their sum proves nothing.
      return 0;
    }
    double loss = (carriesAll ? 1 : -1) * (row.bound() - intact.objective());
    if (row.status() == Status.INFEASIBLE) {
      return row.carried() < (1 - SLIVER) * intact.carried() ? intact.carried() - row.carried() : 0;
    }
    return loss > ROUNDING * Math.abs(intact.objective()) ? loss : 0;
  }

  private boolean isWorseAsRouted(ScenarioResult row) {
    for (Map.Entry<String, Double> own : row.carriedByClass().entrySet()) {
      double before = intact.carriedByClass().getOrDefault(own.getKey(), 0.0);
      if (own.getValue() < (1 - SLIVER) * before) {
        return true;
      }
    }
    // A sum of logarithms has no size of its own, so the gap's serves where it can be told.
    double size = Math.abs(intact.objective() - intact.bound()) / study.outcome().last().gap();
    double least =
        SLIVER * (size > 0 && Double.isFinite(size) ? size : Math.abs(intact.objective()));
    boolean starved =
        Double.isNaN(row.objective()) && !carriesAll && !Double.isNaN(intact.objective());
    return starved || (carriesAll ? 1 : -1) * (row.objective() - intact.objective()) > least;
  }
}
