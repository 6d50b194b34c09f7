package dev.weir.table;

import dev.weir.model.Demand;
import dev.weir.model.Link;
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
    @Nullable Rows<Route> routes) {}
