package dev.weir.io.read;

import dev.weir.engine.Engine;
import dev.weir.io.Workspace;
import dev.weir.io.read.network.DemandTables;
import dev.weir.io.read.network.Element;
import dev.weir.io.read.network.Gml;
import dev.weir.io.read.network.GraphMl;
import dev.weir.io.read.network.LinkDefaults;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.NodeLinkJson;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.network.Repetita;
import dev.weir.io.read.network.Sndlib;
import dev.weir.io.read.network.SndlibText;
import dev.weir.io.read.network.Traffic;
import dev.weir.io.read.network.Xml;
import dev.weir.io.read.tabular.EdgeList;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.tabular.Workbook;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.table.NetworkInput;
import java.util.function.Consumer;

/** Reads a network, its demands and its paths, each in any of their formats. */
public final class NetworkReader {
  private final Workspace workspace;
  private final Consumer<String> warnings;

  private NetworkReader(Workspace workspace, Consumer<String> warnings) {
    this.workspace = workspace;
    this.warnings = warnings;
  }

  /** Reads the links now. Tables of demands and paths are read, and refused, when they are used. */
  public static NetworkInput read(
      Workspace workspace, NetworkFiles files, Consumer<String> warnings) {
    return new NetworkReader(workspace, warnings).read(files);
  }

  private NetworkInput read(NetworkFiles files) {
    Engine engine = workspace.engine();
    String paths = files.paths();
    String nodes = files.nodes();
    LinkDefaults defaults =
        new LinkDefaults(
            files.defaultCapacity(), files.duplex(), files.powerCost(), files.maxPower());
    ParsedNetwork network =
        network(SourceFile.of(workspace, files.network()), defaults, paths != null);
    Links links = Links.of(network, defaults, warnings);
    if (nodes != null) {
      network = network.with(NetworkTables.nodes(table(nodes, NetworkTables.NODES), network));
    }
    Traffic traffic = traffic(files, network, links);
    if (paths != null) {
      traffic = traffic.along(engine, table(paths, NetworkTables.PATHS), links);
    }
    return traffic.over(engine, network, links, files.demandScale());
  }

  private ParsedNetwork network(SourceFile file, LinkDefaults defaults, boolean hasPaths) {
    Format format = Format.of(file);
    return switch (format) {
      case CSV, PARQUET, WORKBOOK, EDGE_LIST, LP -> {
        // With a capacity for all links, a number of their own can only be their length.
        Field number = Double.isNaN(defaults.capacity()) ? Field.CAPACITY : Field.WEIGHT;
        yield NetworkTables.network(
            table(file, format, NetworkTables.LINKS, number), defaults, hasPaths);
      }
      case REPETITA_GRAPH -> Repetita.graph(file);
      case SNDLIB -> new Sndlib(file, SndlibText.read(file), warnings).network(defaults);
      case GML -> Gml.read(file).finish(defaults, warnings);
      case JSON -> NodeLinkJson.read(file).finish(defaults, warnings);
      case XML -> {
        Element root = Xml.read(file);
        yield root.name().equalsIgnoreCase("graphml")
            ? GraphMl.read(file, root).finish(defaults, warnings)
            : new Sndlib(file, root, warnings).network(defaults);
      }
      case REPETITA_DEMANDS ->
          throw file.error(
              "this file holds demands; give it as --demands, and the graph as --network");
    };
  }

  private Traffic traffic(NetworkFiles files, ParsedNetwork network, Links links) {
    Engine engine = workspace.engine();
    String path = files.demands();
    if (NetworkFiles.ALL_PAIRS.equals(path)) {
      return new Traffic(DemandTables.allPairs(engine, network.nodes(), links));
    }
    SourceFile file = SourceFile.of(workspace, path == null ? files.network() : path);
    Format format = Format.of(file);
    if (path == null) {
      if (format != Format.WORKBOOK || !Workbook.open(file).has("demands")) {
        return network.ownTraffic(engine);
      }
      file = new SourceFile(file.storage(), file.name(), file.path());
    }
    NodeNames nodes = network.nodeNames();
    boolean hasPaths = files.paths() != null;
    return switch (format) {
      case CSV, PARQUET, WORKBOOK, EDGE_LIST, JSON, LP -> {
        TableSource table = table(file, format, DemandTables.schema(nodes, hasPaths), Field.VOLUME);
        yield new Traffic(DemandTables.read(engine, table, nodes, hasPaths, warnings));
      }
      case REPETITA_DEMANDS -> new Traffic(Repetita.demands(engine, file, nodes));
      case SNDLIB -> new Sndlib(file, SndlibText.read(file), warnings).traffic(engine, nodes);
      case XML -> new Sndlib(file, Xml.read(file), warnings).traffic(engine, nodes);
      case REPETITA_GRAPH, GML ->
          throw file.error(
              "this file holds a graph; give it as --network, and the demands as --demands");
    };
  }

  /** Opens a table of rows with two ends, which an edge list is too, with its {@code number}. */
  private TableSource table(SourceFile file, Format format, Schema schema, Field number) {
    return format == Format.EDGE_LIST
        ? EdgeList.read(workspace.engine(), file, schema, number, warnings)
        : TableSource.open(workspace, file, format, schema, warnings);
  }

  private TableSource table(String path, Schema schema) {
    return TableSource.open(workspace, SourceFile.of(workspace, path), schema, warnings);
  }
}
