package dev.weir.verify.routing;

import dev.weir.BoundKind;
import dev.weir.io.read.NetworkFiles;
import dev.weir.io.read.NetworkReader;
import dev.weir.io.write.Summary;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.function.BiFunction;

/** What a routing's summary says was asked: its options, and its files read afresh. */
public final class RoutingInputs {
  private RoutingInputs() {}

  public static Routing routing(WrittenResult result) {
    Summary options = result.options();
    try {
      String objective = options.text("objective").toUpperCase(Locale.ROOT);
      Routing routing =
          objective.matches("(FAIR)?")
              ? Routing.fair(result.option("fairness", 1))
              : Routing.of(Routing.Objective.valueOf(objective));
      routing = routing.withHeadroom(result.option("headroom", 0)).withDown(options.texts("down"));
      routing = with(routing, options.number("k"), Routing::withShortestPaths);
      routing = with(routing, options.number("max-paths"), Routing::withMaxPaths);
      routing = with(routing, options.number("split-units"), Routing::withSplitUnits);
      double stretch = options.number("max-stretch");
      routing = Double.isNaN(stretch) ? routing : routing.withMaxStretch(stretch);
      List<String> classes = options.texts("classes");
      routing = classes.isEmpty() ? routing : routing.withClasses(classes);
      routing =
          options.keys().contains("policies") ? routing.withPolicies(policies(result)) : routing;
      return options.flag("power") ? routing.withPower() : routing;
    } catch (IllegalArgumentException e) {
      throw new InputException("in the summary's options, " + e.getMessage(), e);
    }
  }

  private static Routing.Policies policies(WrittenResult result) {
    String most = result.options().text("policies");
    Routing.Policies asked =
        most.equalsIgnoreCase("auto")
            ? Routing.Policies.auto()
            : Routing.Policies.atMost(Integer.parseInt(most));
    return asked.withMaxSegments((int) result.option("max-segments", asked.maxSegments()));
  }

  public static NetworkFiles files(WrittenResult result) {
    return new NetworkFiles(
        result.required("network"),
        result.path("demands"),
        result.path("paths"),
        null,
        result.option("demand-scale", 1),
        result.options().number("default-capacity"),
        result.options().flag("duplex"),
        result.option("power-cost", Link.DEFAULT_POWER_COST),
        result.option("max-power", Link.DEFAULT_MAX_POWER));
  }

  public static NetworkInput network(WrittenResult result, Routing routing) {
    NetworkInput read = NetworkReader.read(result.workspace(), files(result), warning -> {});
    // -k and policies set aside any paths that the network's own file lists.
    return routing.shortestPaths() == 0 && routing.policies().isEmpty()
        ? read
        : read.with(read.demands(), null);
  }

  /** Returns the network without what {@code --down} names, and without some more links. */
  public static Graph graph(NetworkInput input, Routing routing, List<String> failed) {
    List<String> down = new ArrayList<>(failed);
    if (!routing.down().isEmpty()) {
      down.addAll(Outages.of(input).named(routing.down()));
    }
    return Graph.of(input.links().stream().map(Located::value).toList(), routing, down);
  }

  /** Returns which routes a bound covers. */
  public static BoundKind boundKind(NetworkInput input, Routing routing) {
    if (routing.shortestPaths() > 0) {
      return BoundKind.SHORTEST_PATHS;
    }
    return input.routes() == null ? BoundKind.ALL_ROUTES : BoundKind.GIVEN_PATHS;
  }

  private static Routing with(
      Routing routing, double value, BiFunction<Routing, Integer, Routing> change) {
    return Double.isNaN(value) || value == 0 ? routing : change.apply(routing, (int) value);
  }
}
