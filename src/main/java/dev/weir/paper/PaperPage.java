package dev.weir.paper;

import dev.weir.report.Page;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineChart;
import java.util.Arrays;
import java.util.List;

/** The page of {@code weir paper}. */
final class PaperPage {
  private static final List<String> DIFFERENCES =
      List.of(
          "The paper says that its formula for α gives 10 on the flow example. With 7 paths, 3 sources and 12 hops it gives 12. The runs here use 10, as the paper's do; that is above β²/2, so the theorem holds.",
          "The paper cuts its values of β off after four decimals, where the table rounds.",
          "The paper bounds four path rates where it has seven, and states no values for the bounds on rates and powers. Here all are 10, which does not bind.",
          "In the proof of the paper's lemma on β, the Frobenius norm lacks a square root. The lemma itself is right.",
          "The bound on the constraints needs α > β²/2 strictly, though the paper's network section allows equality.",
          "The paper does not print its random quadratic program, so this is another draw from the same distribution, and has no stated optimum.",
          "The error curves show |f − f*|. An average that violates a constraint can lie on either side of f*.");

  private PaperPage() {}

  static String of(List<ExperimentRuns> experiments) {
    Page page = new Page("Yu and Neely's experiments, reproduced");
    page.paragraph(
        "Weir ran the numerical section of “A Simple Parallel Algorithm with an O(1/t) Convergence Rate for General Convex Programs”, for "
            + Display.count(ExperimentRuns.ITERATIONS)
            + " iterations. The CSV files beside this page hold every iteration.");
    boolean hold = experiments.stream().allMatch(ExperimentRuns::boundsHold);
    page.notice(
        hold ? Page.Tone.GOOD : Page.Tone.BAD,
        hold
            ? "Both bounds of the paper's main theorem held at every iteration of all three experiments."
            : "A bound of the paper's main theorem was broken.");
    page.heading("The paper's values beside ours");
    page.table(
        List.of("experiment", "quantity", "paper", "Weir"),
        2,
        PaperValue.of(experiments).stream()
            .map(
                row ->
                    List.of(
                        row.experiment(),
                        row.quantity(),
                        Display.number(row.stated()),
                        Display.number(row.computed(), 7)))
            .toList());
    page.heading("Does α = β²/2 + 1 beat α = 10?");
    experiments.stream()
        .filter(ExperimentRuns::comparesAlphas)
        .forEach(runs -> page.paragraph(alphas(runs)));
    for (ExperimentRuns runs : experiments) {
      page.heading(runs.experiment().title());
      page.figures(objective(runs), constraints(runs));
      page.figures(objectiveError(runs), constraintError(runs));
    }
    page.heading("Where this differs from the paper");
    DIFFERENCES.forEach(page::paragraph);
    return page.toHtml();
  }

  static String alphas(ExperimentRuns runs) {
    double tight = runs.lastError(runs.tight());
    double loose = runs.lastError(runs.paper());
    return runs.experiment().title()
        + ": "
        + (tight < loose ? "yes" : "no")
        + ". After "
        + Display.count(ExperimentRuns.ITERATIONS)
        + " iterations the objective's error is "
        + Display.number(tight, 3)
        + " with α = "
        + Display.number(runs.tight().detail("alpha"), 5)
        + ", and "
        + Display.number(loose, 3)
        + " with α = 10.";
  }

  private static LineChart objective(ExperimentRuns runs) {
    double sign = runs.experiment().sign();
    LineChart chart = new LineChart("Objective", "iteration", "objective").logX();
    runs.traces()
        .forEach(
            trace ->
                chart.line(
                    trace.label(),
                    trace.iterations(),
                    Arrays.stream(trace.objective()).map(value -> sign * value).toArray()));
    return chart.dashed(
        "optimum",
        new double[] {1, ExperimentRuns.ITERATIONS},
        new double[] {sign * runs.optimum(), sign * runs.optimum()});
  }

  private static LineChart constraints(ExperimentRuns runs) {
    LineChart chart = new LineChart("Constraints", "iteration", "largest g").logX();
    runs.traces()
        .forEach(trace -> chart.line(trace.label(), trace.iterations(), trace.worstConstraint()));
    return chart;
  }

  private static LineChart objectiveError(ExperimentRuns runs) {
    LineChart chart =
        new LineChart("Error of the objective", "iteration", "|f − f*|").logX().logY();
    runs.traces()
        .forEach(
            trace -> chart.line(trace.label(), trace.iterations(), trace.error(runs.optimum())));
    return withBounds(chart, runs.objectiveBound());
  }

  private static LineChart constraintError(ExperimentRuns runs) {
    LineChart chart =
        new LineChart("Violation of the constraints", "iteration", "largest g, where positive")
            .logX()
            .logY();
    runs.traces()
        .forEach(trace -> chart.line(trace.label(), trace.iterations(), trace.worstConstraint()));
    return withBounds(chart, runs.constraintBound());
  }

  private static LineChart withBounds(LineChart chart, double constant) {
    double[] ends = {1, ExperimentRuns.ITERATIONS};
    return chart
        .dashed("1/t", ends, new double[] {1, 1 / ends[1]})
        .dashed("the theorem's bound", ends, new double[] {constant, constant / ends[1]});
  }
}
