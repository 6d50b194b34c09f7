package dev.weir.table.answer;

import dev.weir.ScenarioResult;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures;
import dev.weir.table.Node;
import dev.weir.table.Scenario;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;

/**
 * A failure study.
 *
 * @param outcome the summary: the figures with no failure, but the status, the iterations and the
 *     seconds of the whole study
 * @param routing what was asked for
 * @param nodes the declared nodes, with their coordinates
 * @param loads a row for each link, with no failure
 * @param figures the figures with no failure
 * @param scenarios a result for each scenario, in the order given; the first has no failure
 * @param routings solves a scenario in full, as {@code route --down} would; an answer can be read
 *     until the next is asked for
 */
public record StudyAnswer(
    Outcome outcome,
    Routing routing,
    List<Node> nodes,
    List<RoutingAnswer.Load> loads,
    RoutingFigures figures,
    List<ScenarioResult> scenarios,
    Function<Scenario, RoutingAnswer> routings) {
  /** Traffic is compared in steps of this share of the most, so that rounding decides nothing. */
  private static final double TRAFFIC_STEP = 1e-9;

  /** The tolerance moves a class's traffic, and must not outrank a later class's loss. */
  private static final double CLASS_STEP = 1e-3;

  /** Returns the result with no failure. */
  public ScenarioResult intact() {
    return scenarios.get(0);
  }

  /**
   * Returns the results by traffic lost, class by class and in all, then by objective, and those
   * not reached last.
   */
  public List<ScenarioResult> worstFirst() {
    double most =
        scenarios.stream()
            .filter(ScenarioResult::wasReached)
            .mapToDouble(ScenarioResult::carried)
            .max()
            .orElse(0);
    double sense = routing.objective().carriesAll() ? -1 : 1;
    Comparator<ScenarioResult> byClass = Comparator.comparing(row -> !row.wasReached());
    for (String name : routing.classes()) {
      byClass =
          byClass.thenComparingLong(
              row -> Math.round(row.carriedByClass().getOrDefault(name, 0.0) / most / CLASS_STEP));
    }
    return scenarios.stream()
        .sorted(
            byClass
                .thenComparingLong(row -> Math.round(row.carried() / most / TRAFFIC_STEP))
                .thenComparing(row -> !Double.isNaN(row.objective()))
                .thenComparingDouble(row -> sense * row.objective())
                .thenComparingDouble(row -> -row.baselinePeakUtilization()))
        .toList();
  }
}
