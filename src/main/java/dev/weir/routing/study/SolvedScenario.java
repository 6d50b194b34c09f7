package dev.weir.routing.study;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.routing.RoutingRun;
import dev.weir.table.Scenario;
import java.io.Serializable;
import java.util.LinkedHashMap;
import java.util.Map;

/** A scenario's result, and the iterations that it took. */
public record SolvedScenario(ScenarioResult result, long iterations) implements Serializable {
  static SolvedScenario of(RoutingRun run, Scenario scenario) {
    return new SolvedScenario(run.as(scenario), run.answer().outcome().last().iteration());
  }

  static SolvedScenario notReached(Scenario scenario, Status why) {
    double none = Double.NaN;
    return new SolvedScenario(
        new ScenarioResult(
            scenario.name(), scenario.links(), why, 0, none, none, none, none, "", none, Map.of()),
        0);
  }

  /** Returns whether a study that goes on need not solve it again. */
  boolean isFinal() {
    return result.status() != Status.TIME_LIMIT
        && result.status() != Status.ITERATION_LIMIT
        && result.status() != Status.STOPPED;
  }

  void save(Packer out) {
    out.count(iterations)
        .text(result.status().name())
        .count(result.cutOff())
        .number(result.cutOffVolume())
        .number(result.carried())
        .number(result.objective())
        .number(result.bound())
        .text(result.busiestLink())
        .number(result.baselinePeakUtilization())
        .number(result.leastPeakUtilization())
        .number(result.leastServed());
    save(result.prices(), out);
    save(result.carriedByClass(), out);
  }

  private static void save(Map<String, Double> figures, Packer out) {
    out.count(figures.size());
    figures.forEach((name, figure) -> out.text(name).number(figure));
  }

  static SolvedScenario restore(Unpacker in, Scenario scenario) {
    long iterations = in.longCount();
    Map<String, Double> prices = new LinkedHashMap<>();
    Map<String, Double> byClass = new LinkedHashMap<>();
    ScenarioResult result =
        new ScenarioResult(
            scenario.name(),
            scenario.links(),
            Status.valueOf(in.text()),
            in.longCount(),
            in.number(),
            in.number(),
            in.number(),
            in.number(),
            in.text(),
            in.number(),
            prices,
            in.version() < 3 ? Double.NaN : in.number(),
            in.version() < 3 ? Double.NaN : in.number(),
            byClass);
    restore(in, prices);
    if (in.version() >= 3) {
      restore(in, byClass);
    }
    return new SolvedScenario(result, iterations);
  }

  private static void restore(Unpacker in, Map<String, Double> figures) {
    for (int left = in.count(); left > 0; left--) {
      figures.put(in.text(), in.number());
    }
  }
}
