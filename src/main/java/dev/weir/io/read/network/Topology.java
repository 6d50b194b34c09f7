package dev.weir.io.read.network;

import dev.weir.model.Demand;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Places;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What a network's file holds.
 *
 * @param demands its own demands, or null if it has no list of them
 * @param routes its own paths, which may be none
 */
record Topology(
    List<Node> nodes,
    NodeNames nodeNames,
    List<Located<Edge>> edges,
    Places places,
    @Nullable List<Located<Demand>> demands,
    List<Located<Route>> routes) {

  static Topology of(
      List<Node> nodes, NodeNames nodeNames, List<Located<Edge>> edges, Places places) {
    return new Topology(nodes, nodeNames, edges, places, null, List.of());
  }
}
