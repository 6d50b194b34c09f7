package dev.weir.paper;

import java.util.ArrayList;
import java.util.List;

/** A value that the paper states, or NaN where it states none, beside the one computed here. */
record Comparison(String experiment, String quantity, double stated, double computed) {
  static List<Comparison> of(List<Study> studies) {
    List<Comparison> rows = new ArrayList<>();
    for (Study study : studies) {
      Experiment experiment = study.experiment();
      rows.add(
          new Comparison(
              experiment.name(),
              "optimum",
              experiment.statedOptimum(),
              experiment.sign() * study.optimum()));
      rows.add(
          new Comparison(
              experiment.name(), "beta", experiment.statedBeta(), study.paper().detail("beta")));
      rows.add(
          new Comparison(
              experiment.name(),
              "slope of the objective's error",
              -1,
              Trace.slope(study.paper().error(study.optimum()))));
      double violationSlope = Trace.slope(study.paper().worstConstraint());
      if (!Double.isNaN(violationSlope)) {
        rows.add(new Comparison(experiment.name(), "slope of the violation", -1, violationSlope));
      }
    }
    return rows;
  }
}
