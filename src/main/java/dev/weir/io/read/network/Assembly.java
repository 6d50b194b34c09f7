package dev.weir.io.read.network;

import dev.weir.engine.Engine;
import dev.weir.io.Workspace;
import dev.weir.io.read.tabular.Table;
import dev.weir.io.read.text.InputFile;
import dev.weir.io.read.text.Words;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Route;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Puts a network together from its links, demands and paths, whatever their formats. */
public final class Assembly {
  private final Engine engine;
  private final Topology topology;
  private final Links links;
  private final boolean hasPaths;
  private final Consumer<String> warnings;
  private List<Node> nodes;
  private @Nullable Rows<Route> routes;

  private Assembly(
      Engine engine,
      Topology topology,
      LinkDefaults defaults,
      boolean hasPaths,
      Consumer<String> warnings) {
    if (topology.edges().isEmpty()) {
      throw new InputException(
          topology.places().files().get(0)
              + ": there are no links in it; "
              + (topology.demands() == null
                  ? "list at least one"
                  : "a traffic matrix goes with --demands"));
    }
    this.engine = engine;
    this.topology = topology;
    this.links = Links.of(topology, defaults, warnings);
    this.hasPaths = hasPaths;
    this.warnings = warnings;
    this.nodes = topology.nodes();
  }

  /** Starts from a table of links. */
  public static Assembly of(
      Engine engine,
      Table links,
      LinkDefaults defaults,
      boolean hasPaths,
      Consumer<String> warnings) {
    return new Assembly(
        engine, NetworkTables.topology(links, defaults, hasPaths), defaults, hasPaths, warnings);
  }

  /** Starts from a network's file. */
  public static Assembly of(
      Workspace workspace,
      InputFile file,
      LinkDefaults defaults,
      boolean hasPaths,
      Consumer<String> warnings) {
    Topology topology =
        switch (Format.of(file)) {
          case TABLE ->
              NetworkTables.topology(
                  Table.open(workspace, file, NetworkTables.LINKS, warnings), defaults, hasPaths);
          case REPETITA_GRAPH -> Repetita.graph(file);
          case REPETITA_DEMANDS ->
              throw file.error(
                  "this file holds demands; give it as --demands, and the graph as --network");
          case SNDLIB -> new Sndlib(file, SndlibText.read(file), warnings).topology(defaults);
          case GML -> Gml.read(file);
          case XML -> {
            Element root = Xml.read(file);
            yield root.name().equalsIgnoreCase("graphml")
                ? GraphMl.read(file, root)
                : sndlib(file, root, warnings).topology(defaults);
          }
        };
    return new Assembly(workspace.engine(), topology, defaults, hasPaths, warnings);
  }

  private static Sndlib sndlib(InputFile file, Element root, Consumer<String> warnings) {
    if (!root.name().equalsIgnoreCase("network")) {
      throw file.error(
          root.line(),
          "the XML starts with "
              + Words.quote(root.name())
              + "; give SNDlib's 'network', or 'graphml' for the links");
    }
    return new Sndlib(file, root, warnings);
  }

  /** Takes coordinates from a table. */
  public void placeNodes(Workspace workspace, InputFile file) {
    nodes =
        NetworkTables.nodes(Table.open(workspace, file, NetworkTables.NODES, warnings), topology);
  }

  /** Returns the demands of the network's own file. */
  public Rows<Demand> ownDemands() {
    List<Located<Demand>> own = topology.demands();
    if (own == null) {
      throw new InputException(
          topology.places().files().get(0)
              + ": it holds no demands; give --demands with a file, or --demands all-pairs");
    }
    return listed(own, topology.routes(), topology.places());
  }

  public Rows<Demand> allPairs() {
    return Demands.allPairs(engine, nodes, links);
  }

  public Rows<Demand> demands(Table table) {
    return Demands.read(engine, table, topology.nodeNames(), hasPaths, warnings);
  }

  public Rows<Demand> demands(Workspace workspace, InputFile file) {
    return switch (Format.of(file)) {
      case TABLE -> demands(Table.open(workspace, file, NetworkTables.DEMANDS, warnings));
      case REPETITA_DEMANDS -> Repetita.demands(engine, file, topology.nodeNames());
      case SNDLIB -> matrix(file, SndlibText.read(file));
      case XML -> matrix(file, Xml.read(file));
      case REPETITA_GRAPH, GML ->
          throw file.error(
              "this file holds a graph; give it as --network, and the demands as --demands");
    };
  }

  private Rows<Demand> matrix(InputFile file, Element root) {
    Sndlib matrix = sndlib(file, root, warnings);
    return listed(matrix.demands(topology.nodeNames()), matrix.routes(), file.places());
  }

  private Rows<Demand> listed(
      List<Located<Demand>> demands, List<Located<Route>> admissible, Places places) {
    if (!admissible.isEmpty()) {
      routes = Rows.of(engine, admissible, places, Codecs.ROUTE);
    }
    return Rows.of(engine, demands, places, Codecs.DEMAND);
  }

  /** Returns the network. A table of paths takes the place of the admissible ones. */
  public NetworkInput finish(Rows<Demand> demands, double scale, @Nullable Table paths) {
    Rows<Route> given = paths == null ? routes : NetworkTables.routes(paths);
    if (given == null && !topology.routes().isEmpty()) {
      given = Admissible.forOthers(engine, topology, demands);
    }
    return new NetworkInput(
        nodes,
        links.all(),
        topology.places(),
        Demands.scale(demands, scale),
        given == null ? null : Directions.orient(engine, given, demands, links));
  }
}
