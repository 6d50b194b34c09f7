package dev.weir.io.read.demand;

import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.read.network.Links;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.Rows;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Fits each path to its demand: it takes the demand's spelling, and its duplex links are turned the
 * way that it runs.
 */
record PathDirections(Map<String, Ends> links) implements Serializable {
  /** A link's ends, and the name of its reverse or null. */
  record Ends(String from, String to, @Nullable String reverse) implements Serializable {}

  /**
   * Returns the routes with their links turned. A path that does not join up is left to be refused.
   */
  static Rows<Route> orient(Engine engine, Rows<Route> routes, Rows<Demand> demands, Links links) {

    Map<String, Ends> ends = new HashMap<>();
    for (Located<Link> row : links.all()) {
      Link link = row.value();
      ends.put(link.name(), new Ends(link.from(), link.to(), links.reverses().get(link.name())));
    }
    Engine.Shared<PathDirections> shared = engine.share(new PathDirections(ends));
    int count = Math.max(1, routes.parts().count());
    Parts<Regrouping.Moved<Route>> turned =
        Regrouping.gather(routes, count, route -> Names.plain(route.demand()), Codecs.ROUTE)
            .zipParts(
                demands
                    .parts()
                    .map(Located::value)
                    .shuffleByKey(count, demand -> Names.plain(demand.name()), Codecs.DEMAND),
                (index, paths, owners, out) -> {
                  Map<String, String> sources = new LinkedHashMap<>();
                  owners.forEach(demand -> sources.put(demand.name(), demand.from()));
                  Names names = new Names(sources.keySet());
                  paths.forEach(
                      path -> {
                        Route route = path.row().value();
                        String demand = names.respell(route.demand());
                        List<String> hops =
                            shared.get().turn(route.links(), sources.getOrDefault(demand, ""));
                        out.accept(
                            path.with(new Route(route.name(), demand, hops, route.maxRate())));
                      });
                });
    return Regrouping.sendHome(turned, routes, Codecs.ROUTE);
  }

  private List<String> turn(List<String> hops, String source) {
    String at = source.isEmpty() ? start(hops) : source;
    List<String> names = new ArrayList<>();
    for (String name : hops) {
      Ends link = links.get(name);
      if (link == null) {
        return hops;
      }
      String reverse = link.to().equals(at) ? link.reverse() : null;
      names.add(reverse == null ? name : reverse);
      at = reverse == null ? link.to() : link.from();
    }
    return names;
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
