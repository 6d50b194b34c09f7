package dev.weir.table;

import dev.weir.engine.Engine;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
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
 * @param badCells the first bad values in the columns that only some runs use
 */
public record NetworkInput(
    List<Node> nodes,
    List<Located<Link>> links,
    Places linkPlaces,
    Rows<Demand> demands,
    @Nullable Rows<Route> routes,
    BadCells badCells) {
  /**
   * The refusals, each with its place, of a latency and of a term of upgrade; null where all are
   * good.
   */
  public record BadCells(@Nullable String latency, @Nullable String upgrade) {
    public static final BadCells NONE = new BadCells(null, null);
  }

  public NetworkInput(
      List<Node> nodes,
      List<Located<Link>> links,
      Places linkPlaces,
      Rows<Demand> demands,
      @Nullable Rows<Route> routes) {
    this(nodes, links, linkPlaces, demands, routes, BadCells.NONE);
  }

  /** Returns the same network with other demands and paths. */
  public NetworkInput with(Rows<Demand> others, @Nullable Rows<Route> paths) {
    return new NetworkInput(nodes, links, linkPlaces, others, paths, badCells);
  }

  /** Returns the same network with other links. */
  public NetworkInput withLinks(List<Located<Link>> others) {
    return new NetworkInput(nodes, others, linkPlaces, demands, routes, badCells);
  }

  /** Refuses a bad latency. A run that limits latencies calls this first. */
  public void requireLatencies() {
    refuse(badCells.latency());
  }

  /** Refuses a bad upgrade_cost or max_added. An upgrade calls this first. */
  public void requireUpgradeTerms() {
    refuse(badCells.upgrade());
  }

  private static void refuse(@Nullable String fault) {
    if (fault != null) {
      throw new InputException(fault);
    }
  }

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
