package dev.weir.io.read;

import dev.weir.engine.Engine;
import dev.weir.io.Workspace;
import dev.weir.io.read.demand.DemandTables;
import dev.weir.io.read.demand.Traffic;
import dev.weir.io.read.graph.Element;
import dev.weir.io.read.graph.Gml;
import dev.weir.io.read.graph.GraphMl;
import dev.weir.io.read.graph.NodeLinkJson;
import dev.weir.io.read.graph.Repetita;
import dev.weir.io.read.graph.Sndlib;
import dev.weir.io.read.graph.SndlibText;
import dev.weir.io.read.graph.Xml;
import dev.weir.io.read.network.LinkDefaults;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.series.DemandFiles;
import dev.weir.io.read.series.SeriesReader;
import dev.weir.io.read.series.SeriesSigns;
import dev.weir.io.read.source.TableFiles;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.workbook.Workbook;
import dev.weir.model.InputException;
import dev.weir.table.NetworkInput;
import dev.weir.table.Series;
import java.io.IOException;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Reads a network, its demands and its paths, each in any of their formats. */
public final class NetworkReader {
  private final Workspace workspace;
  private final NetworkFiles files;
  private final Consumer<String> warnings;
  private final ParsedNetwork network;
  private final Links links;
  private final DemandFiles demandFiles;

  private NetworkReader(Workspace workspace, NetworkFiles files, Consumer<String> warnings) {
    this.workspace = workspace;
    this.files = files;
    this.warnings = warnings;
    String nodes = files.nodes();
    boolean hasPaths = files.paths() != null;
    LinkDefaults defaults =
        new LinkDefaults(
            files.defaultCapacity(), files.duplex(), files.powerCost(), files.maxPower());
    ParsedNetwork parsed = network(SourceFile.of(workspace, files.network()), defaults, hasPaths);
    this.links = Links.of(parsed, defaults, warnings);
    this.network =
        nodes == null
            ? parsed
            : parsed.with(NetworkTables.nodes(table(nodes, NetworkTables.NODES), parsed));
    this.demandFiles = new DemandFiles(workspace, network.nodeNames(), hasPaths, warnings);
  }

  /** Reads the links now. Tables of demands and paths are read, and refused, when they are used. */
  public static NetworkInput read(
      Workspace workspace, NetworkFiles files, Consumer<String> warnings) {
    return read(workspace, files, false, warnings);
  }

  /**
   * As {@link #read(Workspace, NetworkFiles, Consumer)}, for a run that could heed the demands'
   * classes and was not asked to.
   */
  public static NetworkInput read(
      Workspace workspace, NetworkFiles files, boolean ignoresClasses, Consumer<String> warnings) {
    NetworkReader reader = new NetworkReader(workspace, files, warnings);
    return reader.join(reader.traffic(ignoresClasses), files.demandScale());
  }

  /** Reads a network with a series of demands. Demands without times are one period. */
  public static Series series(Workspace workspace, NetworkFiles files, Consumer<String> warnings) {
    if (NetworkFiles.ALL_PAIRS.equals(files.demands())) {
      throw new InputException(
          "all-pairs has no volumes, which a series needs; give --demands a table or a folder");
    }
    NetworkReader reader = new NetworkReader(workspace, files, warnings);
    SourceFile file = reader.demandsFile();
    SeriesReader series =
        new SeriesReader(
            reader.demandFiles, file == null ? files.network() : file.name(), files.demandScale());
    return (file == null
            ? series.read(Traffic.within(workspace.engine(), reader.network).demands())
            : series.read(file))
        .on(demands -> reader.join(new Traffic(demands), 1));
  }

  private NetworkInput join(Traffic traffic, double scale) {
    Engine engine = workspace.engine();
    String paths = files.paths();
    return (paths == null
            ? traffic
            : traffic.along(engine, table(paths, NetworkTables.PATHS), links))
        .over(engine, network, links, scale);
  }

  private ParsedNetwork network(SourceFile file, LinkDefaults defaults, boolean hasPaths) {
    Format format = Format.of(file);
    return switch (format) {
      case CSV, PARQUET, WORKBOOK, EDGE_LIST, LP -> {
        // With a capacity for all links, a number of their own can only be their length.
        Field number = Double.isNaN(defaults.capacity()) ? Field.CAPACITY : Field.WEIGHT;
        yield NetworkTables.network(
            TableFiles.ofEdges(workspace, file, format, linksOf(file), number, warnings),
            defaults,
            hasPaths);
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

  /** The links of an upgrade are a result's table, whose names are escaped for spreadsheets. */
  static Schema linksOf(SourceFile file) {
    String folder = file.path().replaceFirst("links\\.csv$", "");
    try {
      boolean upgraded =
          !folder.equals(file.path())
              && file.storage().exists(folder + "upgrades.csv")
              && file.storage().exists(folder + "summary.json");
      return upgraded ? NetworkTables.LINKS.asResult() : NetworkTables.LINKS;
    } catch (IOException e) {
      throw file.explain(e);
    }
  }

  private Traffic traffic(boolean ignoresClasses) {
    Engine engine = workspace.engine();
    if (NetworkFiles.ALL_PAIRS.equals(files.demands())) {
      return new Traffic(DemandTables.allPairs(engine, network.nodes(), links));
    }
    SourceFile file = demandsFile();
    if (file == null) {
      return Traffic.within(engine, network);
    }
    Format format = Format.of(file);
    if (file.isFolder()) {
      SeriesSigns.refuseDocuments(file);
    }
    TableSource table = demandFiles.table(file, format);
    if (table == null) {
      return demandFiles.traffic(file, format);
    }
    if (ignoresClasses && !table.sample(Field.CLASS).isEmpty()) {
      warnings.accept(
          table.layout().where()
              + ": the demands' classes have no effect; for strict priority, list them in --classes");
    }
    if (!SeriesSigns.warnOfTimes(table, warnings) && file.isFolder()) {
      SeriesSigns.warnOfRepeats(demandFiles, file);
    }
    return new Traffic(
        DemandTables.read(engine, table, network.nodeNames(), files.paths() != null, warnings));
  }

  /** Returns the file of the demands, or null where they came with the network. */
  private @Nullable SourceFile demandsFile() {
    String path = files.demands();
    if (path != null) {
      return SourceFile.of(workspace, path);
    }
    SourceFile file = SourceFile.of(workspace, files.network());
    return Format.of(file) == Format.WORKBOOK && Workbook.open(file).has("demands")
        ? new SourceFile(file.storage(), file.name(), file.path())
        : null;
  }

  private TableSource table(String path, Schema schema) {
    return TableFiles.open(workspace, SourceFile.of(workspace, path), schema, warnings);
  }
}
