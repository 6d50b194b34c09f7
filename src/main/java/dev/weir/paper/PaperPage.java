package dev.weir.paper;

import dev.weir.report.LineChart;
import dev.weir.report.Page;
import dev.weir.report.Words;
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

  static String of(List<Study> studies) {
    Page page = new Page("Yu and Neely's experiments, reproduced");
    page.paragraph(
        "Weir ran the numerical section of “A Simple Parallel Algorithm with an O(1/t) Convergence Rate for General Convex Programs”, for "
            + Words.count(Study.ITERATIONS)
            + " iterations. The CSV files beside this page hold every iteration.");
    boolean hold = studies.stream().allMatch(Study::boundsHold);
    page.notice(
        hold ? Page.Tone.GOOD : Page.Tone.BAD,
        hold
            ? "Both bounds of the paper's main theorem held at every iteration of all three experiments."
            : "A bound of the paper's main theorem was broken.");
    page.heading("The paper's values beside ours");
    page.table(
        List.of("experiment", "quantity", "paper", "Weir"),
        2,
        Comparison.of(studies).stream()
            .map(
                row ->
                    List.of(
                        row.experiment(),
                        row.quantity(),
                        Words.number(row.stated()),
                        Words.number(row.computed(), 7)))
            .toList());
    page.heading("Does α = β²/2 + 1 beat α = 10?");
    studies.stream().filter(Study::comparesAlphas).forEach(study -> page.paragraph(alphas(study)));
    for (Study study : studies) {
      page.heading(study.experiment().title());
      page.figures(objective(study), constraints(study));
      page.figures(objectiveError(study), constraintError(study));
    }
    page.heading("Where this differs from the paper");
    DIFFERENCES.forEach(page::paragraph);
    return page.toHtml();
  }

  static String alphas(Study study) {
    double tight = study.lastError(study.tight());
    double loose = study.lastError(study.paper());
    return study.experiment().title()
        + ": "
        + (tight < loose ? "yes" : "no")
        + ". After "
        + Words.count(Study.ITERATIONS)
        + " iterations the objective's error is "
        + Words.number(tight, 3)
        + " with α = "
        + Words.number(study.tight().detail("alpha"), 5)
        + ", and "
        + Words.number(loose, 3)
        + " with α = 10.";
  }

  private static LineChart objective(Study study) {
    double sign = study.experiment().sign();
    LineChart chart = new LineChart("Objective", "iteration", "objective").logX();
    study
        .traces()
        .forEach(
            trace ->
                chart.line(
                    trace.label(),
                    trace.iterations(),
                    Arrays.stream(trace.objective()).map(value -> sign * value).toArray()));
    return chart.dashed(
        "optimum",
        new double[] {1, Study.ITERATIONS},
        new double[] {sign * study.optimum(), sign * study.optimum()});
  }

  private static LineChart constraints(Study study) {
    LineChart chart = new LineChart("Constraints", "iteration", "largest g").logX();
    study
        .traces()
        .forEach(trace -> chart.line(trace.label(), trace.iterations(), trace.worstConstraint()));
    return chart;
  }

  private static LineChart objectiveError(Study study) {
    LineChart chart =
        new LineChart("Error of the objective", "iteration", "|f − f*|").logX().logY();
    study
        .traces()
        .forEach(
            trace -> chart.line(trace.label(), trace.iterations(), trace.error(study.optimum())));
    return withBounds(chart, study.objectiveBound());
  }

  private static LineChart constraintError(Study study) {
    LineChart chart =
        new LineChart("Violation of the constraints", "iteration", "largest g, where positive")
            .logX()
            .logY();
    study
        .traces()
        .forEach(trace -> chart.line(trace.label(), trace.iterations(), trace.worstConstraint()));
    return withBounds(chart, study.constraintBound());
  }

  private static LineChart withBounds(LineChart chart, double constant) {
    double[] ends = {1, Study.ITERATIONS};
    return chart
        .dashed("1/t", ends, new double[] {1, 1 / ends[1]})
        .dashed("the theorem's bound", ends, new double[] {constant, constant / ends[1]});
  }
}
