package dev.weir.table.answer;

import dev.weir.engine.Parts;
import dev.weir.table.Located;
import java.io.Serializable;

/**
 * A solution. Its parts can be read, more than once, until their engine is closed.
 *
 * @param outcome the summary
 * @param maximize whether the objective was maximised
 * @param values a row for each variable, at the variable's place
 * @param activities a row for each constraint, at the constraint's place
 * @param usedBounds the bounds that the proof uses, if the status is infeasible
 */
public record ProgramAnswer(
    Outcome outcome,
    boolean maximize,
    Parts<Located<Value>> values,
    Parts<Located<Activity>> activities,
    Parts<Located<Bound>> usedBounds) {
  /** A variable's bound, whose weight in a proof is positive if it is the upper one. */
  public record Bound(String variable, double value, double weight) implements Serializable {}

  /** A row of variables.csv. The ray is NaN unless the status is unbounded. */
  public record Value(String variable, double value, double ray) implements Serializable {}

  /**
   * A row of constraints.csv, with the constraint's bounds. The price is the objective's change for
   * a unit more of the bound. If the status is infeasible it is the certificate's weight instead:
   * positive on an upper bound, negative on a lower one.
   */
  public record Activity(
      String constraint, double lower, double upper, double activity, double price)
      implements Serializable {}
}
