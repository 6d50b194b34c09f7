package dev.weir.paper;

import dev.weir.Options;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Constraint;
import dev.weir.model.Program;
import dev.weir.program.ProgramSolver;
import dev.weir.table.ProgramInput;
import dev.weir.table.answer.Outcome;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * One method's answer after every iteration of an experiment.
 *
 * @param objective the minimised objective; entry i is that after i + 1 iterations
 * @param constraints for each constraint, g likewise
 */
record Trace(String label, double[] objective, List<double[]> constraints, Outcome outcome) {
  static Trace of(String label, Program program, Options options) {
    List<double[]> rows = new ArrayList<>();
    Outcome outcome;
    try (Engine engine = new LocalEngine(1)) {
      outcome =
          ProgramSolver.prepare(engine, ProgramInput.of(engine, program), options, null)
              .trace(rows::add)
              .outcome();
    }
    List<double[]> constraints = new ArrayList<>();
    for (Constraint constraint : program.constraints()) {
      int column = constraints.size() + 1;
      constraints.add(rows.stream().mapToDouble(row -> row[column] - constraint.upper()).toArray());
    }
    return new Trace(
        label, rows.stream().mapToDouble(row -> row[0]).toArray(), constraints, outcome);
  }

  double[] iterations() {
    return IntStream.rangeClosed(1, objective.length).asDoubleStream().toArray();
  }

  /** Returns |f − f*| after every iteration. */
  double[] error(double optimum) {
    return Arrays.stream(objective).map(value -> Math.abs(value - optimum)).toArray();
  }

  /** Returns the largest g after every iteration. */
  double[] worstConstraint() {
    return IntStream.range(0, objective.length)
        .mapToDouble(t -> constraints.stream().mapToDouble(g -> g[t]).max().orElseThrow())
        .toArray();
  }

  /** Returns a figure that the run reported, such as "alpha". */
  double detail(String key) {
    return (Double) Objects.requireNonNull(outcome.details().get(key));
  }

  /** Fits the slope of a curve on log-log axes, over its last decade; NaN unless it is positive. */
  static double slope(double[] curve) {
    int first = curve.length / 10;
    double[] x = IntStream.range(first, curve.length).mapToDouble(t -> Math.log(t + 1.0)).toArray();
    double mean = Arrays.stream(x).average().orElseThrow();
    double covariance = 0;
    double variance = 0;
    for (int i = 0; i < x.length; i++) {
      covariance += (x[i] - mean) * Math.log(curve[first + i]);
      variance += (x[i] - mean) * (x[i] - mean);
    }
    return covariance / variance;
  }
}
