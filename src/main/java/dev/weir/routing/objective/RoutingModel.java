package dev.weir.routing.objective;

import dev.weir.Method;
import dev.weir.engine.Engine;
import dev.weir.model.InputException;
import dev.weir.model.Route;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Topology;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.List;
import java.util.Locale;

/** What every shard of a routing shares. */
public record RoutingModel(
    Engine.Shared<Topology> shared,
    Routing routing,
    Objective objective,
    PathKind paths,
    Method method,
    Places demandPlaces,
    Places pathPlaces)
    implements Serializable {

  public static RoutingModel of(Engine engine, NetworkInput input, Routing routing, Method method) {
    Rows<Route> routes = input.routes();
    PathKind paths = PathKind.of(routing, routes != null);
    if (paths.grows() && method != Method.RESTARTED) {
      throw new InputException(
          "the "
              + method.name().toLowerCase(Locale.ROOT)
              + " method needs fixed paths; give --paths or -k, or use the default method");
    }
    Objective objective = Objective.of(routing);
    if (method != Method.RESTARTED
        && (Double.isFinite(objective.mostPeak())
            || isRounded(routing)
            || !routing.classes().isEmpty())) {
      throw new InputException(
          "the "
              + method.name().toLowerCase(Locale.ROOT)
              + " method takes neither the objectives cost and delay, nor classes, nor limits on paths and shares; use the default method");
    }
    Topology topology = new Topology(input, routing.headroom(), objective::limit, !paths.isGiven());
    List<String> down =
        routing.down().isEmpty() ? List.of() : Outages.of(input).named(routing.down());
    return new RoutingModel(
        engine.share(topology.without(topology.numbers(down))),
        routing,
        objective,
        paths,
        method,
        input.demands().places(),
        routes == null ? Places.ofList("paths") : routes.places());
  }

  public Topology topology() {
    return shared.get();
  }

  public static boolean isRounded(Routing routing) {
    return routing.maxPaths() > 0 || routing.splitUnits() > 0;
  }

  public boolean hasClasses() {
    return !routing.classes().isEmpty();
  }

  public Finish finish() {
    return routing.isRaw() || isPaperForm() ? Finish.RAW : Finish.INSTALLABLE;
  }

  public String objectiveName() {
    return routing.objective().name().toLowerCase(Locale.ROOT);
  }

  /** Returns whether the shards hold the {@link PaperProgram}, as the methods that average need. */
  public boolean isPaperForm() {
    return method != Method.RESTARTED;
  }

  /** Returns whether every variable needs a finite bound. */
  public boolean isBoxed() {
    return method == Method.SUBGRADIENT;
  }
}
