package dev.weir.io.read.network;

import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Column;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.Table;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Rows;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** The tables of links, paths and nodes, row by row. */
public final class NetworkTables {
  public static final Schema LINKS =
      Schema.of(
          "links",
          List.of(),
          Column.LINK,
          Column.FROM,
          Column.TO,
          Column.CAPACITY,
          Column.WEIGHT,
          Column.POWER_COST,
          Column.POWER_COST2,
          Column.MAX_POWER);
  public static final Schema DEMANDS =
      Schema.of(
              "demands",
              List.of(),
              Column.DEMAND,
              Column.FROM,
              Column.TO,
              Column.VOLUME,
              Column.WEIGHT,
              Column.UTILITY)
          .as(Schema.Form.LIST_OR_MATRIX);
  public static final Schema PATHS =
      Schema.of("paths", List.of(Column.PATH_DEMAND, Column.LINKS), Column.PATH, Column.MAX_RATE);
  static final Schema NODES = Schema.of("nodes", List.of(Column.NODE, Column.X, Column.Y));

  private NetworkTables() {}

  static Topology topology(Table table, LinkDefaults defaults, boolean hasPaths) {
    boolean needsEnds = requireEnds(table, Column.LINK, hasPaths && !defaults.duplex());
    if (Double.isNaN(defaults.capacity())) {
      table.require(Column.CAPACITY, ", or give --default-capacity");
    }
    Rows<Edge> edges =
        table.rows(
            cells -> {
              String name = cells.text(Column.LINK);
              boolean ends = needsEnds || name.isEmpty() || hasAnEnd(cells);
              return Edge.of(
                  name,
                  ends ? cells.requiredText(Column.FROM) : "",
                  ends ? cells.requiredText(Column.TO) : "",
                  false,
                  column -> cells.number(column, Double.NaN));
            });
    List<Located<Edge>> rows = edges.parts().collect();
    rows.sort(Comparator.comparingLong(Located::place));
    return Topology.of(List.of(), NodeNames.NONE, rows, edges.places());
  }

  /**
   * Requires from and to, unless paths are given and the rows have names; returns whether it did.
   */
  static boolean requireEnds(Table table, Column name, boolean hasPaths) {
    Header header = table.header();
    boolean needed = !hasPaths || !header.has(name);
    if (needed || header.has(Column.FROM) || header.has(Column.TO)) {
      table.require(Column.FROM, "");
      table.require(Column.TO, "");
    }
    return needed;
  }

  static boolean hasAnEnd(Cells cells) {
    return !cells.text(Column.FROM).isEmpty() || !cells.text(Column.TO).isEmpty();
  }

  static Rows<Route> routes(Table table) {
    return table.rows(
        cells ->
            new Route(
                cells.text(Column.PATH),
                cells.requiredText(Column.PATH_DEMAND),
                cells.names(Column.LINKS),
                cells.number(Column.MAX_RATE, Double.POSITIVE_INFINITY)));
  }

  /** Returns the network's nodes, with the table's coordinates in place of their own. */
  static List<Node> nodes(Table table, Topology topology) {
    NodeNames names = topology.nodeNames();
    Rows<Node> rows =
        table.rows(
            cells ->
                new Node(
                    names.resolve(cells.requiredText(Column.NODE)),
                    coordinate(cells, Column.X),
                    coordinate(cells, Column.Y)));
    Map<String, Node> nodes = new LinkedHashMap<>();
    topology.nodes().forEach(node -> nodes.put(node.name(), node));
    Map<String, Long> seen = new HashMap<>();
    for (Located<Node> row : rows.parts().collect()) {
      Long first = seen.putIfAbsent(row.value().name(), row.place());
      if (first != null) {
        throw rows.places().repeated("node", row.value().name(), first, row.place());
      }
      nodes.put(row.value().name(), row.value());
    }
    return List.copyOf(nodes.values());
  }

  private static double coordinate(Cells cells, Column column) {
    double value = cells.number(column, Double.NaN);
    if (Double.isInfinite(value)) {
      throw new IllegalArgumentException(
          column.title() + " is " + value + "; it must be a finite number, or blank");
    }
    return value;
  }
}
