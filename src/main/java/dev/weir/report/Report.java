package dev.weir.report;

import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.io.write.InputDigest;
import dev.weir.io.write.KeptScenario;
import dev.weir.io.write.RunRecord;
import dev.weir.report.Page.Tone;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.LineChart;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.Steering;
import dev.weir.table.answer.StudyAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;

/** report.html: the verdict in plain words, then the answer, the convergence and the run. */
public final class Report {
  private static final int MAX_WARNINGS = 20;
  // A smaller violation is rounding, and would only squeeze the chart.
  private static final double NOISE = 1e-13;

  private final RunRecord run;
  private final Outcome outcome;
  private final Progress last;
  private final Page page;

  /**
   * Begins a page. A kind of result adds its verdict and sections, and then calls {@link #finish}.
   *
   * @param what the first word of the title
   * @param role the input whose file the title names
   */
  public Report(RunRecord run, Outcome outcome, String what, String role) {
    this.run = run;
    this.outcome = outcome;
    this.last = outcome.last();
    InputDigest input = run.inputs().get(role);
    String name =
        input == null ? "" : " of " + Display.name(input.path().replaceFirst("(?s).*/", ""));
    this.page =
        new Page(
            what
                + name
                + (run.options().get("down") instanceof List<?> down
                    ? " without " + Display.name(shown(down))
                    : ""));
  }

  /** Returns the page of a routing. */
  public static String of(RunRecord run, RoutingAnswer answer) {
    Report report = new Report(run, answer.outcome(), "Routing", "network");
    RoutingSections sections = new RoutingSections(answer);
    report.addVerdict(sections.objectiveName(), sections.shortfall(), Headline.of(answer));
    Steering steering = answer.steering();
    if (steering != null) {
      new PolicySections(answer, steering).addTo(report.page);
    }
    sections.addTo(report.page);
    report.addConvergence();
    return report.finish();
  }

  /** Returns the page of a failure study. */
  public static String of(RunRecord run, StudyAnswer answer, List<KeptScenario> kept) {
    Report report = new Report(run, answer.outcome(), "Failures", "network");
    StudySections sections = new StudySections(answer);
    report.page.notice(sections.isSolved() ? Tone.GOOD : Tone.CAUTION, sections.verdict());
    sections.cautions().forEach(text -> report.page.notice(Tone.CAUTION, text));
    report.addWarningsAnd(sections.headlines());
    sections.addTo(report.page, kept);
    return report.finish();
  }

  /** Returns the page of a program's solution. */
  public static String of(RunRecord run, ProgramAnswer answer) {
    Report report = new Report(run, answer.outcome(), "Solution", "program");
    double violation = answer.outcome().last().maxViolation();
    report.addVerdict(
        answer.maximize() ? "maximised objective" : "minimised objective",
        "",
        List.of(new Headline("Worst violation", Display.number(violation, 2), "")));
    ProgramSections.addTo(report.page, answer);
    report.addConvergence();
    return report.finish();
  }

  /** Returns the page, to add sections to. */
  public Page page() {
    return page;
  }

  /** Says how the run ended and what is proven of the objective, and adds the headlines. */
  public void addVerdict(String objective, String caution, List<Headline> more) {
    String early = " before the answer was proven optimal. ";
    switch (outcome.status()) {
      case OPTIMAL -> page.notice(Tone.GOOD, "Optimal. " + standing(objective));
      case ROUNDED ->
          page.notice(
              Tone.GOOD,
              (run.options().containsKey("policies")
                      ? "The IGP and a few policies carry the traffic, and the bound is that of all routes. "
                      : "Rounded to the limits on paths and shares, which the bound ignores. ")
                  + standing(objective));
      case UNROUNDED ->
          page.notice(
              Tone.CAUTION,
              "No rounding was found that carries every volume, so the flows break the limits on paths and shares. "
                  + standing(objective));
      case ITERATION_LIMIT ->
          page.notice(Tone.CAUTION, "The iteration limit came" + early + standing(objective));
      case TIME_LIMIT ->
          page.notice(Tone.CAUTION, "The time limit came" + early + standing(objective));
      case STOPPED ->
          page.notice(Tone.CAUTION, "The run was stopped" + early + standing(objective));
      case INFEASIBLE -> page.notice(Tone.BAD, "Infeasible. No answer meets all the constraints.");
      case UNBOUNDED ->
          page.notice(
              Tone.BAD,
              "Unbounded. The objective can be improved without end, so a limit is missing.");
      case NUMERICAL_ERROR ->
          page.notice(
              Tone.BAD,
              "Numerical error. A NaN or an overflow ended the run; do not use these values.");
    }
    if (!caution.isEmpty()) {
      page.notice(Tone.CAUTION, caution);
    }
    List<Headline> headlines = new ArrayList<>(more);
    if (!Double.isNaN(last.objective())) {
      headlines.add(
          new Headline(
              "Objective",
              Display.number(last.objective(), 7),
              "gap " + Display.number(last.gap(), 2)));
    }
    addWarningsAnd(headlines);
  }

  /** Adds the warnings and the headlines, after a verdict that a result words for itself. */
  public void addWarningsAnd(List<Headline> first) {
    List<String> warnings = run.allWarnings(outcome);
    warnings.stream()
        .limit(MAX_WARNINGS)
        .forEach(text -> page.notice(Tone.CAUTION, "Warning: " + text));
    if (warnings.size() > MAX_WARNINGS) {
      page.notice(
          Tone.CAUTION, "summary.json has all " + Display.count(warnings.size(), "warning") + ".");
    }
    List<Headline> headlines = new ArrayList<>(first);
    headlines.add(
        new Headline(
            "Solved in",
            Display.number(last.seconds(), 3) + " s",
            Display.count(last.iteration(), "iteration")));
    page.headlines(headlines);
  }

  private String standing(String objective) {
    String text = "The " + objective + " is " + Display.number(last.objective(), 7);
    double distance = Math.abs(last.bound() - last.objective());
    if (Double.isFinite(distance)) {
      String rivals =
          switch (outcome.boundKind()) {
            case ALL_ROUTES -> "no routing, over any routes,";
            case GIVEN_PATHS -> "no routing over the given paths";
            case SHORTEST_PATHS -> "no routing over the same shortest paths";
            case LAGRANGIAN_WITHIN_TOLERANCE ->
                "short of strict proof, since a tiny slope on a variable that can go very far is taken as 0, no answer";
            default -> "no answer";
          };
      text +=
          ", and " + rivals + " can beat that by more than " + Display.number(distance, 3) + ".";
    } else {
      text += ". No bound says how far that is from the best.";
    }
    boolean violated = outcome.status() != Status.OPTIMAL && last.maxViolation() > 1e-9;
    return violated
        ? text
            + " A constraint is still violated, by "
            + Display.number(last.maxViolation(), 2)
            + " of its size."
        : text;
  }

  /** Adds the settings of the run, and returns the whole page. */
  public String finish() {
    page.heading("The run");
    Outcome.Size size = outcome.size();
    List<List<String>> rows = new ArrayList<>();
    rows.add(
        List.of(
            "started", run.start().truncatedTo(java.time.temporal.ChronoUnit.SECONDS).toString()));
    rows.add(List.of("method", run.method().name().toLowerCase(Locale.ROOT)));
    rows.add(List.of("engine", run.engine()));
    rows.add(
        List.of(
            "size",
            String.join(
                ", ",
                Display.count(size.variables(), "variable"),
                Display.count(size.constraints(), "constraint"),
                Display.count(size.nonzeros(), "nonzero"))));
    run.inputs().forEach((role, input) -> rows.add(List.of(role, input.path())));
    outcome
        .details()
        .forEach((key, value) -> rows.add(List.of(key.replace('_', ' '), shown(value))));
    run.options().forEach((flag, value) -> rows.add(List.of("--" + flag, shown(value))));
    return page.table(List.of("Setting", "Value"), 2, rows).toHtml();
  }

  /** Draws the gap, the objective and the bound over the iterations. */
  public void addConvergence() {
    page.heading("Convergence");
    double[] iterations = column(Progress::iteration);
    double[] violations = column(at -> at.maxViolation() < NOISE ? 0 : at.maxViolation());
    if (Arrays.stream(violations).allMatch(violation -> violation == 0)) {
      page.paragraph("Beyond rounding, no constraint was violated at any point that was assessed.");
    }
    LineChart errors =
        new LineChart("Gap and violation", "iteration", "relative error").logX().logY();
    errors.line("gap", iterations, column(Progress::gap)).line("violation", iterations, violations);
    if (run.options().get("tolerance") instanceof Number tolerance) {
      errors.dashed("tolerance", iterations, column(point -> tolerance.doubleValue()));
    }
    LineChart values = new LineChart("Objective and bound", "iteration", "value").logX();
    values.line("objective", iterations, column(Progress::objective));
    page.figures(errors, values.line("bound", iterations, column(Progress::bound)));
  }

  private double[] column(ToDoubleFunction<Progress> figure) {
    return outcome.history().stream().mapToDouble(figure).toArray();
  }

  private static String shown(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(String::valueOf).collect(Collectors.joining(", "));
    }
    return value instanceof Double number ? Display.number(number) : value.toString();
  }
}
