package dev.weir.io.read.network;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Turns each duplex link of a path the way that the path runs. */
record PathDirections(Map<String, Ends> links) implements Serializable {
  /** A link's ends, and the name of its reverse or null. */
  record Ends(String from, String to, @Nullable String reverse) implements Serializable {}

  /**
   * Returns the routes with their links turned. A path that does not join up is left to be refused.
   */
  static Rows<Route> orient(Engine engine, Rows<Route> routes, Rows<Demand> demands, Links links) {
    if (links.reverses().isEmpty()) {
      return routes;
    }
    Map<String, Ends> ends = new HashMap<>();
    for (Located<Link> row : links.all()) {
      Link link = row.value();
      ends.put(link.name(), new Ends(link.from(), link.to(), links.reverses().get(link.name())));
    }
    Engine.Shared<PathDirections> shared = engine.share(new PathDirections(ends));
    int count = Math.max(1, routes.parts().count());
    Parts<Regrouping.Moved<Route>> turned =
        Regrouping.gather(routes, count, Route::demand, Codecs.ROUTE)
            .zipParts(
                demands
                    .parts()
                    .map(Located::value)
                    .shuffleByKey(count, Demand::name, Codecs.DEMAND),
                (index, paths, owners, out) -> {
                  Map<String, String> sources = new HashMap<>();
                  owners.forEach(demand -> sources.put(demand.name(), demand.from()));
                  PathDirections directions = shared.get();
                  paths.forEach(
                      path -> {
                        Route route = path.row().value();
                        out.accept(
                            path.with(
                                directions.turn(route, sources.getOrDefault(route.demand(), ""))));
                      });
                });
    return Regrouping.sendHome(turned, routes, Codecs.ROUTE);
  }

  private Route turn(Route route, String source) {
    String at = source.isEmpty() ? start(route.links()) : source;
    List<String> names = new ArrayList<>();
    for (String name : route.links()) {
      Ends link = links.get(name);
      if (link == null) {
        return route;
      }
      String reverse = link.to().equals(at) ? link.reverse() : null;
      names.add(reverse == null ? name : reverse);
      at = reverse == null ? link.to() : link.from();
    }
    return new Route(route.name(), route.demand(), names, route.maxRate());
  }

  /**
   * Where the demand has no ends, the path starts at the end that its second link does not touch.
   */
  private String start(List<String> names) {
    Ends first = links.get(names.get(0));
    Ends second = names.size() > 1 ? links.get(names.get(1)) : null;
    if (first == null || second == null) {
      return "";
    }
    boolean forward = first.to().equals(second.from()) || first.to().equals(second.to());
    return forward ? first.from() : first.to();
  }
}
