package dev.weir.io.read.network;

import dev.weir.model.Demand;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.Places;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * What a network's file holds.
 *
 * @param demands its own demands, or null if it has no list of them
 * @param routes its own paths, which may be none
 */
public record ParsedNetwork(
    List<Node> nodes,
    NodeNames nodeNames,
    List<Located<Edge>> edges,
    Places places,
    @Nullable List<Located<Demand>> demands,
    List<Located<Route>> routes) {

  public static ParsedNetwork of(
      List<Node> nodes, NodeNames nodeNames, List<Located<Edge>> edges, Places places) {
    return new ParsedNetwork(nodes, nodeNames, edges, places, null, List.of());
  }

  /** Returns the network with its nodes at other positions. */
  public ParsedNetwork with(List<Node> placed) {
    return new ParsedNetwork(placed, nodeNames, edges, places, demands, routes);
  }

  public NetworkInput.BadCells badCells() {
    return new NetworkInput.BadCells(
        first(LinkExtras::latencyFault), first(LinkExtras::upgradeFault));
  }

  private @Nullable String first(Function<LinkExtras, @Nullable String> faults) {
    for (Located<Edge> edge : edges) {
      String fault = faults.apply(edge.value().extras());
      if (fault != null) {
        return places.error(edge.place(), fault).getMessage();
      }
    }
    return null;
  }

  public String name() {
    return places.files().get(0);
  }
}
