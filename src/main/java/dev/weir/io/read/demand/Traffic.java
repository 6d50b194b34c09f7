package dev.weir.io.read.demand;

import dev.weir.engine.Engine;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Demands, with the paths that are given for them or null.
 *
 * @param respells whether the paths may spell their demands' names in another way
 */
public record Traffic(Rows<Demand> demands, @Nullable Rows<Route> routes, boolean respells) {
  public Traffic(Rows<Demand> demands) {
    this(demands, null, false);
  }

  /** Returns the demands and paths of the network's own file. */
  public static Traffic within(Engine engine, ParsedNetwork network) {
    List<Located<Demand>> own = network.demands();
    if (own == null) {
      throw new InputException(
          network.name()
              + ": it holds no demands; give --demands with a file, or --demands all-pairs");
    }
    return of(engine, own, network.routes(), network.places());
  }

  public static Traffic of(
      Engine engine, List<Located<Demand>> demands, List<Located<Route>> routes, Places places) {
    return new Traffic(
        Rows.of(engine, demands, places, Codecs.DEMAND),
        routes.isEmpty() ? null : Rows.of(engine, routes, places, Codecs.ROUTE),
        false);
  }

  /** Returns the same demands, with a table of paths in place of any others. */
  public Traffic along(Engine engine, TableSource paths, Links links) {
    return new Traffic(
        demands,
        NetworkTables.routes(paths, engine.share(links.names())),
        paths.sample(Field.PATH_DEMAND).stream().anyMatch(Names::hasVariants));
  }

  /** Joins the traffic to its network, whose admissible paths serve where none are given. */
  public NetworkInput over(Engine engine, ParsedNetwork network, Links links, double scale) {
    Rows<Route> given =
        routes == null && !network.routes().isEmpty()
            ? AdmissiblePaths.forOthers(engine, network, demands)
            : routes;
    return new NetworkInput(
        network.nodes(),
        links.all(),
        network.places(),
        DemandTables.scale(demands, scale),
        given == null || (links.reverses().isEmpty() && !respells)
            ? given
            : PathDirections.orient(engine, given, demands, links),
        network.badCells());
  }
}
