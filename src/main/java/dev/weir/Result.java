package dev.weir;

import dev.weir.table.answer.Outcome;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NoSuchElementException;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Stream;

/** How a run ended, and how good its answer is proven to be. */
public abstract sealed class Result
    permits Solution,
        RoutingPlan,
        SolutionTables,
        RoutingTables,
        StudyResult,
        ReplayResult,
        UpgradePlan {
  private final Outcome outcome;
  private final List<String> warnings;

  Result(Outcome outcome, List<String> readingWarnings) {
    this.outcome = outcome;
    this.warnings = Stream.concat(readingWarnings.stream(), outcome.warnings().stream()).toList();
  }

  /** Returns how the run ended. */
  public final Status status() {
    return outcome.status();
  }

  /** Returns the answer's objective, or NaN if it has none. */
  public final double objective() {
    return outcome.last().objective();
  }

  /** Returns the limit on the best objective, if there is one; see {@link #boundKind}. */
  public final OptionalDouble bound() {
    return known(outcome.last().bound());
  }

  /** Returns what the bound covers, and whether it is strictly proven. */
  public final BoundKind boundKind() {
    return outcome.boundKind();
  }

  /** Returns the relative distance between the objective and the bound, if there is a bound. */
  public final OptionalDouble gap() {
    return known(outcome.last().gap());
  }

  /** Returns the worst relative violation of a constraint. */
  public final double maxViolation() {
    return outcome.last().maxViolation();
  }

  /** Returns the number of iterations. */
  public final long iterations() {
    return outcome.last().iteration();
  }

  /** Returns the time spent solving, without that for reading the input. */
  public final double seconds() {
    return outcome.last().seconds();
  }

  /** Returns the figures over the run, thinned to at most a few thousand entries. */
  public final List<Progress> history() {
    return outcome.history();
  }

  /** Returns what the caller should know, in sentences. */
  public final List<String> warnings() {
    return warnings;
  }

  @Override
  public final String toString() {
    return status() + ": " + outcome.last();
  }

  /** Returns a figure that only some runs have, by its key in summary.json. */
  final OptionalDouble detail(String key) {
    return known(outcome.details().get(key) instanceof Double figure ? figure : Double.NaN);
  }

  private static OptionalDouble known(double figure) {
    return Double.isNaN(figure) ? OptionalDouble.empty() : OptionalDouble.of(figure);
  }

  static <T> Map<String, T> byName(List<T> rows, Function<T, String> name) {
    Map<String, T> map = new LinkedHashMap<>();
    rows.forEach(row -> map.put(name.apply(row), row));
    return map;
  }

  static <T> T find(Map<String, T> rows, String what, String name) {
    T row = rows.get(name);
    if (row == null) {
      throw new NoSuchElementException("there is no " + what + " called '" + name + "'");
    }
    return row;
  }
}
