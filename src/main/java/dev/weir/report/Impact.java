package dev.weir.report;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.table.StudyAnswer;
import java.util.List;

/** What a failure does, beside the network with no failure. The gravest comes first. */
enum Impact {
  CUTS_OFF("cuts traffic off", "#5c0a4e", 2.6),
  OVERLOADS("overloads whatever the routing", "#c8251d", 2),
  NOT_SOLVED("not solved", "#7b8494", 1),
  SHORTEST_PATHS_ONLY("overloads only shortest paths", "#f0a030", 1.5),
  WORSENS("worse, but it fits", "#4f8fcb", 1.2),
  HARMLESS("no worse", "#aec3da", 1);

  /** A first-order answer leaves a sliver of the traffic behind. */
  private static final double SLIVER = 1e-3;

  private static final double ROUNDING = 1e-9;

  final String label;
  private final String colour;
  private final double width;

  Impact(String label, String colour, double width) {
    this.label = label;
    this.colour = colour;
    this.width = width;
  }

  static Impact of(StudyAnswer study, ScenarioResult row) {
    ScenarioResult intact = study.intact();
    if (row.wasReached() && row.cutOff() > intact.cutOff()) {
      return CUTS_OFF;
    }
    if (!List.of(Status.OPTIMAL, Status.ROUNDED, Status.INFEASIBLE).contains(row.status())) {
      return NOT_SOLVED;
    }
    boolean worse = loss(study, row) > 0;
    if (!fits(study, row)) {
      return worse || fits(study, intact) ? OVERLOADS : HARMLESS;
    }
    double harmless = Math.max(1, intact.baselinePeakUtilization()) * (1 + ROUNDING);
    if (row.baselinePeakUtilization() > harmless) {
      return SHORTEST_PATHS_ONLY;
    }
    return worse ? WORSENS : HARMLESS;
  }

  /** Returns whether some routing carries all the traffic that has a route, within capacity. */
  static boolean fits(StudyAnswer study, ScenarioResult row) {
    double routed = study.figures().offered() - row.cutOffVolume();
    return row.status() != Status.INFEASIBLE
        && row.carried() >= (1 - SLIVER) * routed
        && !(ObjectiveWording.of(study.routing()).isPeak() && row.bound() > 1);
  }

  /**
   * Returns how much worse a scenario is proven to be than no failure, or 0: in the objective or,
   * where there is none, in traffic.
   */
  static double loss(StudyAnswer study, ScenarioResult row) {
    ScenarioResult intact = study.intact();
    double sense = study.routing().objective().carriesAll() ? 1 : -1;
    double loss = sense * (row.bound() - intact.objective());
    if (Double.isNaN(loss)) {
      return row.carried() < (1 - SLIVER) * intact.carried() ? intact.carried() - row.carried() : 0;
    }
    return loss > ROUNDING * Math.abs(intact.objective()) ? loss : 0;
  }

  /** Returns the style of a link whose failure costs a share of the most that any such does. */
  LineStyle style(double share) {
    return new LineStyle(label, colour, width * (1 + share), this == NOT_SOLVED);
  }
}
