package dev.weir.io.read;

import dev.weir.io.Workspace;
import dev.weir.io.read.network.Assembly;
import dev.weir.io.read.network.LinkDefaults;
import dev.weir.io.read.network.NetworkTables;
import dev.weir.io.read.tabular.Table;
import dev.weir.io.read.text.InputFile;
import dev.weir.model.Demand;
import dev.weir.table.NetworkInput;
import dev.weir.table.Rows;
import java.util.function.Consumer;

/** Reads a network, its demands and its paths, each in any of their formats. */
public final class NetworkReader {
  private NetworkReader() {}

  /** Reads the links now. Tables of demands and paths are read, and refused, when they are used. */
  public static NetworkInput read(
      Workspace workspace, NetworkFiles files, Consumer<String> warnings) {
    String demands = files.demands();
    String paths = files.paths();
    String nodes = files.nodes();
    LinkDefaults defaults =
        new LinkDefaults(
            files.defaultCapacity(), files.duplex(), files.powerCost(), files.maxPower());
    Assembly network =
        Assembly.of(
            workspace, InputFile.of(workspace, files.network()), defaults, paths != null, warnings);
    if (nodes != null) {
      network.placeNodes(workspace, InputFile.of(workspace, nodes));
    }
    Rows<Demand> rows;
    if (demands == null) {
      rows = network.ownDemands();
    } else if (demands.equals(NetworkFiles.ALL_PAIRS)) {
      rows = network.allPairs();
    } else {
      rows = network.demands(workspace, InputFile.of(workspace, demands));
    }
    return network.finish(
        rows,
        files.demandScale(),
        paths == null
            ? null
            : Table.open(workspace, InputFile.of(workspace, paths), NetworkTables.PATHS, warnings));
  }
}
