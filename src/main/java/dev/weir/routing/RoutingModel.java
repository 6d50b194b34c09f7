package dev.weir.routing;

import dev.weir.Method;
import dev.weir.engine.Engine;
import dev.weir.model.InputException;
import dev.weir.model.Route;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.Locale;

/** What every shard of a routing shares. */
record RoutingModel(
    Engine.Shared<Topology> shared,
    Routing routing,
    Objective objective,
    PathSource paths,
    Method method,
    Places demandPlaces,
    Places pathPlaces)
    implements Serializable {

  static RoutingModel of(Engine engine, NetworkInput input, Routing routing, Method method) {
    Rows<Route> routes = input.routes();
    PathSource paths = PathSource.of(routing, routes != null);
    if (paths.grows() && method != Method.RESTARTED) {
      throw new InputException(
          "the "
              + method.name().toLowerCase(Locale.ROOT)
              + " method needs fixed paths; give --paths or -k, or use the default method");
    }
    Objective objective = Objective.of(routing);
    return new RoutingModel(
        engine.share(new Topology(input, objective::limit, !paths.isGiven())),
        routing,
        objective,
        paths,
        method,
        input.demands().places(),
        routes == null ? Places.ofList("paths") : routes.places());
  }

  Topology topology() {
    return shared.get();
  }

  String objectiveName() {
    return routing.objective().name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the shards hold the {@link PaperProgram}, as the methods that average need. */
  boolean isPaperForm() {
    return method != Method.RESTARTED;
  }

  /** Returns whether every variable needs a finite bound. */
  boolean isBoxed() {
    return method == Method.SUBGRADIENT;
  }
}
