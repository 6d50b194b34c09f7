package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.routing.Router;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Limits;
import dev.weir.table.Scenario;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Scenarios that one task solves in turn, in its own process. It builds the network's one shard
 * once, and starts each scenario from the intact routing, so no result depends on its neighbours.
 *
 * @param rows the whole network, with the intact routing as its earlier flows
 * @param seconds the time that is left, which may be infinite
 */
record ScenarioBatch(
    Engine.Shared<ShardRows> rows,
    RoutingModel model,
    WarmStart intact,
    List<Scenario> scenarios,
    double tolerance,
    long maxIterations,
    double alpha,
    double step,
    double seconds)
    implements Engine.Source<SolvedScenario> {
  @Override
  public void forEach(Consumer<SolvedScenario> out) {
    Options options =
        Options.defaults()
            .withMethod(model.method())
            .withTolerance(tolerance)
            .withMaxIterations(maxIterations)
            .withStep(step);
    options = alpha > 0 ? options.withAlpha(alpha) : options;
    options =
        Double.isFinite(seconds)
            ? options.withTimeLimit(Duration.ofNanos((long) (1e9 * seconds)))
            : options;
    Limits limits = new Limits(options);
    try (Engine engine = new LocalEngine(1)) {
      Engine.Source<ShardRows> all = sink -> sink.accept(rows.get());
      Router router =
          new Router(engine, engine.parts(List.of(all)), model, options, List.of(), intact, "");
      for (Scenario scenario : scenarios) {
        out.accept(solve(router, model, scenario, limits));
      }
    }
  }

  /** Only rounding needs a scenario's routes short and sparse. */
  static SolvedScenario solve(Router router, RoutingModel model, Scenario scenario, Limits limits) {
    Status limit = limits.reached(0);
    if (limit != null) {
      return SolvedScenario.notReached(scenario, limit);
    }
    int[] down = model.topology().numbers(scenario.links());
    return SolvedScenario.of(
        router.solve(down, !RoutingModel.isRounded(model.routing()), limits, null), scenario);
  }
}
