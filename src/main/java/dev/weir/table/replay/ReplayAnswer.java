package dev.weir.table.replay;

import dev.weir.ReplayResult;
import dev.weir.table.Node;
import dev.weir.table.Scenario;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/**
 * A replay.
 *
 * @param outcome the summary; its objective is the mean peak with no failure
 * @param nodes the declared nodes, with their coordinates
 * @param scenarios the first has no failure
 * @param periods for each period in order, a row for each scenario in order
 * @param loads each link's mean and highest load with no failure; it has no price
 * @param unknownDemands how many demands have traffic, and are not known to the routing
 */
public record ReplayAnswer(
    Outcome outcome,
    List<Node> nodes,
    List<Scenario> scenarios,
    List<ReplayResult.Period> periods,
    List<RoutingAnswer.Load> loads,
    long unknownDemands) {
  /** Returns whether there is any scenario with a failure. */
  public boolean hasFailures() {
    return scenarios.size() > 1;
  }

  /** Returns the rows of one scenario, by its number. */
  public List<ReplayResult.Period> inScenario(int scenario) {
    return IntStream.range(0, periods.size() / scenarios.size())
        .mapToObj(t -> periods.get(t * scenarios.size() + scenario))
        .toList();
  }

  /** Returns the rows with no failure. */
  public List<ReplayResult.Period> intact() {
    return inScenario(0);
  }

  /** Returns the row with the highest peak. */
  public static ReplayResult.Period worst(List<ReplayResult.Period> rows) {
    return Collections.max(rows, Comparator.comparingDouble(ReplayResult.Period::peakUtilization));
  }

  /** Returns the mean of a figure with no failure, over the periods in which it is known. */
  public double mean(ToDoubleFunction<ReplayResult.Period> figure) {
    return known(figure).average().orElse(Double.NaN);
  }

  /** Returns the highest of those. */
  public double highest(ToDoubleFunction<ReplayResult.Period> figure) {
    return known(figure).max().orElse(Double.NaN);
  }

  private DoubleStream known(ToDoubleFunction<ReplayResult.Period> figure) {
    return intact().stream().mapToDouble(figure).filter(value -> !Double.isNaN(value));
  }
}
