package dev.weir.routing;

import dev.weir.Options;
import dev.weir.engine.Engine;
import dev.weir.model.Routing;
import dev.weir.routing.policy.PolicyRouter;
import dev.weir.routing.series.SeriesRouter;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.NetworkInput;
import dev.weir.table.Series;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.RoutingAnswer;
import org.jspecify.annotations.Nullable;

/**
 * A routing that has been read and checked, of whichever kind its input and its options ask for.
 */
public interface RoutingSolver {
  RoutingAnswer solve(@Nullable CheckpointStore store);

  /** Prepares the routing of a snapshot. */
  static RoutingSolver of(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier) {
    if (routing.policies().isEmpty()) {
      return Router.prepare(engine, input, routing, options, earlier)::solve;
    }
    // One period's bound comes several times sooner from the shards of paths than from those of a
    // series.
    Router allRoutes =
        Router.prepare(
            engine,
            input.with(input.demands(), null),
            routing,
            PolicyRouter.forBound(routing, options),
            null);
    PolicyRouter policies =
        new PolicyRouter(engine, PolicyRouter.asSeries(engine, input), routing, options, earlier);
    return store -> {
      Limits limits = new Limits(options);
      return policies.solve(allRoutes.solve(limits, store), limits);
    };
  }

  /** Prepares the routing of a series. */
  static RoutingSolver of(
      Engine engine,
      Series series,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier) {
    return routing.policies().isPresent()
        ? new PolicyRouter(engine, series, routing, options, earlier)::solve
        : new SeriesRouter(engine, series, routing, options, earlier)::solve;
  }
}
