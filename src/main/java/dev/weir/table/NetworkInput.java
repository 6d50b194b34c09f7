package dev.weir.table;

import dev.weir.engine.Engine;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Route;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A network as it was read.
 *
 * @param nodes the declared nodes; the links' ends are nodes too
 * @param links the directed links
 * @param linkPlaces names the links' places
 * @param demands the demands, with their volumes already scaled
 * @param routes the given paths, or null
 */
public record NetworkInput(
    List<Node> nodes,
    List<Located<Link>> links,
    Places linkPlaces,
    Rows<Demand> demands,
    @Nullable Rows<Route> routes) {
  /** Returns a network that a caller built. */
  public static NetworkInput of(Engine engine, Network network) {
    return new NetworkInput(
        List.of(),
        Located.number(network.links()),
        Places.ofList("links"),
        Rows.ofList(engine, "demands", network.demands(), Codecs.DEMAND),
        network.routes().isEmpty()
            ? null
            : Rows.ofList(engine, "paths", network.routes(), Codecs.ROUTE));
  }
}
