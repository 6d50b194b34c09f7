package dev.weir;

import dev.weir.engine.Engine;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Named;
import dev.weir.table.answer.EarlierSolution;
import dev.weir.table.answer.ProgramAnswer;
import java.util.List;
import java.util.Map;

/** The answer to a program, by name. An unknown name raises a {@link NoSuchElementException}. */
public final class Solution extends Result {
  private final Map<String, ProgramAnswer.Value> variables;
  private final Map<String, ProgramAnswer.Activity> constraints;

  Solution(ProgramAnswer answer) {
    super(answer.outcome(), List.of());
    this.variables = byName(Located.inOrder(answer.values()), ProgramAnswer.Value::variable);
    this.constraints =
        byName(Located.inOrder(answer.activities()), ProgramAnswer.Activity::constraint);
  }

  /** Returns a variable's value. */
  public double value(String variable) {
    return find(variables, "variable", variable).value();
  }

  /** Returns a variable's part of the ray that proves {@link Status#UNBOUNDED}; otherwise NaN. */
  public double ray(String variable) {
    return find(variables, "variable", variable).ray();
  }

  /** Returns the sum of a constraint's terms. */
  public double activity(String constraint) {
    return find(constraints, "constraint", constraint).activity();
  }

  /**
   * Returns the objective's change for a unit more of a constraint's bound. Under {@link
   * Status#INFEASIBLE} it is the constraint's weight in the proof instead: positive on an upper
   * bound, and negative on a lower one.
   */
  public double price(String constraint) {
    return find(constraints, "constraint", constraint).price();
  }

  EarlierSolution asStart(Engine engine) {
    return new EarlierSolution(
        engine.of(
            variables.values().stream().map(row -> new Named(row.variable(), row.value())).toList(),
            Codecs.NAMED),
        engine.of(
            constraints.values().stream()
                .map(
                    row ->
                        new Named(
                            row.constraint(), status() == Status.INFEASIBLE ? 0 : row.price()))
                .toList(),
            Codecs.NAMED));
  }
}
