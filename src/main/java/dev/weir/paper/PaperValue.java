package dev.weir.paper;

import java.util.ArrayList;
import java.util.List;

/** A value that the paper states, or NaN where it states none, beside the one computed here. */
record PaperValue(String experiment, String quantity, double stated, double computed) {
  static List<PaperValue> of(List<ExperimentRuns> experiments) {
    List<PaperValue> rows = new ArrayList<>();
    for (ExperimentRuns runs : experiments) {
      Experiment experiment = runs.experiment();
      rows.add(
          new PaperValue(
              experiment.name(),
              "optimum",
              experiment.statedOptimum(),
              experiment.sign() * runs.optimum()));
      rows.add(
          new PaperValue(
              experiment.name(), "beta", experiment.statedBeta(), runs.paper().detail("beta")));
      rows.add(
          new PaperValue(
              experiment.name(),
              "slope of the objective's error",
              -1,
              Trace.slope(runs.paper().error(runs.optimum()))));
      double violationSlope = Trace.slope(runs.paper().worstConstraint());
      if (!Double.isNaN(violationSlope)) {
        rows.add(new PaperValue(experiment.name(), "slope of the violation", -1, violationSlope));
      }
    }
    return rows;
  }
}
