package dev.weir.report;

import dev.weir.Status;
import dev.weir.report.figure.Display;
import dev.weir.table.answer.ProgramAnswer;
import dev.weir.table.answer.ProgramAnswer.Activity;
import dev.weir.table.answer.ProgramAnswer.Bound;
import dev.weir.table.answer.ProgramAnswer.Value;
import java.util.List;

/** The constraints that hold a program's objective back, and its largest values. */
public final class ProgramSections {
  private ProgramSections() {}

  /** The heaviest rows and bounds of a proof of infeasibility, and how many it has of each. */
  public record Conflict(List<Activity> rows, long rowCount, List<Bound> bounds, long boundCount) {
    public static Conflict of(ProgramAnswer answer) {
      Ranking<Activity> rows = byPrice(answer);
      Ranking<Bound> bounds = byWeight(answer);
      return new Conflict(rows.top().toList(), rows.count(), bounds.top().toList(), bounds.count());
    }
  }

  private static Ranking<Activity> byPrice(ProgramAnswer answer) {
    return Ranking.of(answer.activities(), row -> Math.abs(row.price()));
  }

  /** A bound other than 0 is the likelier mistake, so those come first, by what they add. */
  private static Ranking<Bound> byWeight(ProgramAnswer answer) {
    return Ranking.of(
        answer.usedBounds(), bound -> Math.abs(bound.weight() * bound.value()) + Double.MIN_VALUE);
  }

  static void addTo(Page page, ProgramAnswer answer) {
    Status status = answer.outcome().status();
    if (status != Status.UNBOUNDED) {
      addConstraints(page, answer, status == Status.INFEASIBLE);
    }
    if (status == Status.INFEASIBLE) {
      addBounds(page, byWeight(answer));
    } else {
      addVariables(page, answer, status == Status.UNBOUNDED);
    }
  }

  private static void addConstraints(Page page, ProgramAnswer answer, boolean conflict) {
    Ranking<Activity> priced = byPrice(answer);
    page.heading(conflict ? "The constraints that conflict" : "The binding constraints");
    if (priced.count() == 0) {
      page.paragraph("No constraint has a price.");
      return;
    }
    page.paragraph(
        (conflict
                ? "No point meets the sum of these constraints, each taken with its weight."
                : "A price is the objective's change for one unit more of the bound.")
            + " Constraints that have one: "
            + Display.count(priced.count())
            + (priced.count() > Ranking.SHOWN ? "; these are the largest." : "."));
    boolean upperIsPositive = conflict || answer.maximize();
    page.table(
        List.of("Constraint", "Bound", "Activity", conflict ? "Weight" : "Price"),
        1,
        priced.top().map(row -> cells(row, (row.price() > 0) == upperIsPositive)).toList());
  }

  private static List<String> cells(Activity row, boolean upper) {
    String relation = row.lower() == row.upper() ? "= " : upper ? "≤ " : "≥ ";
    return List.of(
        Display.name(row.constraint()),
        relation + Display.number(upper ? row.upper() : row.lower()),
        Display.number(row.activity()),
        Display.number(row.price()));
  }

  private static void addBounds(Page page, Ranking<Bound> used) {
    if (used.count() > 0) {
      page.heading("The bounds that the conflict uses");
      page.paragraph(
          "Variables whose bounds keep that sum from being met: "
              + Display.count(used.count())
              + (used.count() > Ranking.SHOWN ? "; these add the most." : "."));
      page.table(
          List.of("Variable", "Bound", "Weight"),
          1,
          used.top()
              .map(
                  bound ->
                      List.of(
                          Display.name(bound.variable()),
                          (bound.weight() > 0 ? "≤ " : "≥ ") + Display.number(bound.value()),
                          Display.number(bound.weight())))
              .toList());
    }
  }

  private static void addVariables(Page page, ProgramAnswer answer, boolean ray) {
    Ranking<Value> largest =
        Ranking.of(answer.values(), row -> Math.abs(ray ? row.ray() : row.value()));
    page.heading(ray ? "The ray" : "The largest values");
    page.paragraph(
        (ray ? "Variables that move along it: " : "Variables that are not 0: ")
            + Display.count(largest.count())
            + ".");
    if (largest.count() > 0) {
      page.table(
          List.of("Variable", ray ? "Direction" : "Value"),
          1,
          largest
              .top()
              .map(
                  row ->
                      List.of(
                          Display.name(row.variable()),
                          Display.number(ray ? row.ray() : row.value())))
              .toList());
    }
  }
}
