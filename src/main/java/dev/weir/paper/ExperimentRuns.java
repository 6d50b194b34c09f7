package dev.weir.paper;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Solution;
import dev.weir.Status;
import dev.weir.Weir;
import dev.weir.model.Program;
import dev.weir.report.figure.Display;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * An experiment, run with every method, and the constants of the paper's main theorem.
 *
 * @param optimum f*, from the default method at a tolerance near rounding
 * @param objectiveBound C in f(x̄(t)) ≤ f* + C / t
 * @param constraintBound C in g(x̄(t)) ≤ C / t
 * @param tight Algorithm 1 with α = β²/2 + 1, which is {@code paper} itself where that has this α
 */
record ExperimentRuns(
    Experiment experiment,
    double optimum,
    double objectiveBound,
    double constraintBound,
    Trace paper,
    Trace tight,
    Trace subgradient,
    Trace restarted) {
  static final int ITERATIONS = 10_000;

  static ExperimentRuns of(Experiment experiment) {
    Program program = experiment.program();
    Options fixedLength = Options.defaults().withTolerance(0).withMaxIterations(ITERATIONS);
    Options precise = Options.defaults().withTolerance(1e-11).withMaxIterations(ITERATIONS);
    Trace tight =
        Trace.of("Algorithm 1, α = β²/2 + 1", program, fixedLength.withMethod(Method.PAPER));
    Trace paper =
        Double.isNaN(experiment.alpha())
            ? tight
            : Trace.of(
                "Algorithm 1, α = " + Display.number(experiment.alpha()),
                program,
                fixedLength.withMethod(Method.PAPER).withAlpha(experiment.alpha()));
    Solution best = Weir.inProcess().solve(program, precise);
    if (best.status() != Status.OPTIMAL) {
      throw new IllegalStateException(
          "the optimum of '" + experiment.name() + "' was not found: " + best);
    }
    // Every experiment starts from x(−1) = 0.
    double distance = norm(program.variables().stream().mapToDouble(x -> best.value(x.name())));
    double multipliers =
        norm(program.constraints().stream().mapToDouble(row -> best.price(row.name())));
    double slack =
        norm(
            program.constraints().stream()
                .mapToDouble(row -> best.activity(row.name()) - row.upper()));
    double alpha = paper.detail("alpha");
    double beta = paper.detail("beta");
    double constraintBound =
        2 * multipliers
            + Math.sqrt(2 * alpha) * distance
            + Math.sqrt(alpha / (alpha - beta * beta / 2)) * slack;
    return new ExperimentRuns(
        experiment,
        best.objective(),
        alpha * distance * distance,
        constraintBound,
        paper,
        tight,
        Trace.of("subgradient, step 0.01", program, fixedLength.withMethod(Method.SUBGRADIENT)),
        Trace.of("restarted (the default)", program, precise));
  }

  private static double norm(DoubleStream entries) {
    return Math.sqrt(entries.map(entry -> entry * entry).sum());
  }

  /** Returns whether the paper runs this experiment with an α of its own choosing. */
  boolean comparesAlphas() {
    return !Double.isNaN(experiment.alpha());
  }

  List<Trace> traces() {
    return comparesAlphas()
        ? List.of(paper, tight, subgradient, restarted)
        : List.of(paper, subgradient, restarted);
  }

  /** Returns whether both of the theorem's bounds held after every iteration. */
  boolean boundsHold() {
    double[] worst = paper.worstConstraint();
    return IntStream.range(0, worst.length)
        .allMatch(
            i ->
                paper.objective()[i] <= optimum + objectiveBound / (i + 1)
                    && worst[i] <= constraintBound / (i + 1));
  }

  /** Returns a trace's |f − f*| after its last iteration. */
  double lastError(Trace trace) {
    return Math.abs(trace.objective()[trace.objective().length - 1] - optimum);
  }
}
