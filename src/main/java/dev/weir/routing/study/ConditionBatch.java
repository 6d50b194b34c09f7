package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.routing.Router;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Limits;
import dev.weir.table.Condition;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;

/**
 * Conditions that one task solves in turn, in its own process. It builds the network's one shard
 * once, and starts each condition from the first routing, so no result depends on its neighbours.
 *
 * @param rows the whole network, with the first routing as its earlier flows
 * @param seconds the time that is left, which may be infinite
 */
record ConditionBatch<T>(
    Engine.Shared<ShardRows> rows,
    RoutingModel model,
    WarmStart start,
    List<Condition> conditions,
    ConditionLoop.Reading<T> reading,
    double tolerance,
    long maxIterations,
    double alpha,
    double step,
    double seconds)
    implements Engine.Source<T> {
  @Override
  public void forEach(Consumer<T> out) {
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
          new Router(engine, engine.parts(List.of(all)), model, options, List.of(), start, "");
      for (Condition condition : conditions) {
        out.accept(reading.of(condition, solve(router, model, condition, limits)));
      }
    }
  }

  /** Only rounding needs a condition's routes short and sparse. */
  static SolvedScenario solve(
      Router router, RoutingModel model, Condition condition, Limits limits) {
    Status limit = limits.reached(0);
    if (limit != null) {
      return SolvedScenario.notReached(condition.scenario(), limit);
    }
    return SolvedScenario.of(
        router.solve(
            condition,
            RoutingModel.isRounded(model.routing()) ? Finish.INSTALLABLE : Finish.RAW,
            limits),
        condition.scenario());
  }
}
