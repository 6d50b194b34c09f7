package dev.weir.io.read.series;

import dev.weir.engine.Engine;
import dev.weir.io.Workspace;
import dev.weir.io.read.demand.DemandTables;
import dev.weir.io.read.demand.Traffic;
import dev.weir.io.read.graph.Repetita;
import dev.weir.io.read.graph.Sndlib;
import dev.weir.io.read.graph.SndlibText;
import dev.weir.io.read.graph.Xml;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.source.TableFiles;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.io.read.text.Format;
import dev.weir.io.read.text.SourceFile;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** Opens a file of demands in any of their formats, between the nodes of one network. */
public record DemandFiles(
    Workspace workspace, NodeNames nodes, boolean hasPaths, Consumer<String> warnings) {
  /** Returns the file as a table, or null if its format is one made for graphs. */
  public @Nullable TableSource table(SourceFile file, Format format) {
    return switch (format) {
      case CSV, PARQUET, WORKBOOK, EDGE_LIST, JSON, LP ->
          TableFiles.ofEdges(
              workspace,
              file,
              format,
              DemandTables.schema(nodes, hasPaths),
              Field.VOLUME,
              warnings);
      case REPETITA_DEMANDS, SNDLIB, XML, REPETITA_GRAPH, GML -> null;
    };
  }

  /** Returns the traffic of a file that is no table. */
  public Traffic traffic(SourceFile file, Format format) {
    Engine engine = workspace.engine();
    return switch (format) {
      case REPETITA_DEMANDS -> new Traffic(Repetita.demands(engine, file, nodes));
      case SNDLIB -> new Sndlib(file, SndlibText.read(file), warnings).traffic(engine, nodes);
      case XML -> new Sndlib(file, Xml.read(file), warnings).traffic(engine, nodes);
      default ->
          throw file.error(
              "this file holds a graph; give it as --network, and the demands as --demands");
    };
  }
}
