package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.routing.Router;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Limits;
import dev.weir.table.Condition;
import java.time.Duration;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;

/**
 * Conditions that one task solves in turn, in its own process. Each starts from the first routing,
 * so no result depends on its neighbours.
 *
 * @param seconds the time that is left, which may be infinite
 */
record ConditionBatch<T>(
    Engine.Shared<RoutedNetwork> network,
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
    RoutingModel model = network.get().model();
    Options options = options(model);
    Limits limits = new Limits(options);
    if (PeakRouter.serves(model)) {
      PeakRouter router = network.get().peakRouter();
      solveAll(condition -> router.solve(condition, options, limits), limits, out);
      return;
    }
    try (Engine engine = new LocalEngine(1)) {
      Router router = network.get().router(engine, options);
      solveAll(condition -> solve(router, model, condition, limits), limits, out);
    }
  }

  private Options options(RoutingModel model) {
    Options options =
        Options.defaults()
            .withMethod(model.method())
            .withTolerance(tolerance)
            .withMaxIterations(maxIterations)
            .withStep(step);
    options = alpha > 0 ? options.withAlpha(alpha) : options;
    return Double.isFinite(seconds)
        ? options.withTimeLimit(Duration.ofNanos((long) (1e9 * seconds)))
        : options;
  }

  private void solveAll(
      Function<Condition, SolvedScenario> router, Limits limits, Consumer<T> out) {
    for (Condition condition : conditions) {
      Status limit = limits.reached(0);
      out.accept(
          reading.of(
              condition,
              limit == null
                  ? router.apply(condition)
                  : SolvedScenario.notReached(condition.scenario(), limit)));
    }
  }

  /** Only rounding needs a condition's routes short and sparse. */
  static SolvedScenario solve(
      Router router, RoutingModel model, Condition condition, Limits limits) {
    return SolvedScenario.of(
        router.solve(
            condition,
            RoutingModel.isRounded(model.routing()) ? Finish.INSTALLABLE : Finish.RAW,
            limits),
        condition.scenario());
  }
}
