package dev.weir.io.read.network;

import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.io.read.tabular.Cells;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.tabular.Header;
import dev.weir.io.read.tabular.Schema;
import dev.weir.io.read.tabular.TableSource;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.Node;
import dev.weir.table.Rows;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

/** The tables of links, paths and nodes, row by row. */
public final class NetworkTables {
  public static final Schema LINKS =
      Schema.of(
              "links",
              List.of(),
              Field.LINK,
              Field.FROM,
              Field.TO,
              Field.CAPACITY,
              Field.WEIGHT,
              Field.POWER_COST,
              Field.POWER_COST2,
              Field.MAX_POWER,
              Field.LATENCY,
              Field.TAGS,
              Field.UPGRADE_COST,
              Field.MAX_ADDED)
          .with(new MetricColumn());
  public static final Schema PATHS =
      Schema.of("paths", List.of(Field.PATH_DEMAND, Field.LINKS), Field.PATH, Field.MAX_RATE);
  public static final Schema NODES = Schema.of("nodes", List.of(Field.NODE, Field.X, Field.Y));

  private NetworkTables() {}

  public static ParsedNetwork network(TableSource table, LinkDefaults defaults, boolean hasPaths) {
    boolean needsEnds = requireEnds(table, Field.LINK, hasPaths && !defaults.duplex());
    if (Double.isNaN(defaults.capacity())) {
      table.require(Field.CAPACITY, ", or give --default-capacity");
    }
    Rows<Edge> edges =
        table.scan(
            (cells, out) -> {
              String name = cells.text(Field.LINK);
              boolean ends = needsEnds || name.isEmpty() || hasAnEnd(cells);
              if (ends && isTotal(cells, name)) {
                return;
              }
              String from = ends ? cells.requiredText(Field.FROM) : "";
              String to = ends ? cells.requiredText(Field.TO) : "";
              out.add(
                  new Located<>(
                      Edge.of(
                          name,
                          from,
                          to,
                          false,
                          column -> cells.number(column, Double.NaN),
                          cells.words(Field.TAGS)),
                      cells.place()));
            });
    List<Located<Edge>> rows = edges.parts().collect();
    rows.sort(Comparator.comparingLong(Located::place));
    // Only its ends name a table's nodes, so a node keeps the spelling that it first appears in.
    Map<String, String> spellings = new LinkedHashMap<>();
    Edge.ends(rows).forEach(end -> spellings.putIfAbsent(Names.plain(end), end));
    UnaryOperator<String> node = end -> spellings.getOrDefault(Names.plain(end), end);
    rows.replaceAll(
        row ->
            new Located<>(
                row.value().between(node.apply(row.value().from()), node.apply(row.value().to())),
                row.place()));
    return ParsedNetwork.of(List.of(), NodeNames.of(spellings.values()), rows, edges.places());
  }

  /** Returns whether a row is the sum that a spreadsheet puts below a list. */
  public static boolean isTotal(Cells cells, String name) {
    String from = cells.text(Field.FROM);
    String to = cells.text(Field.TO);
    return (from.isEmpty() || to.isEmpty()) && isTotal(name + from + to);
  }

  public static boolean isTotal(String label) {
    return Header.key(label)
        .matches(
            "all|sum|summe|σ|gesamt.*|(grand|row|column|col)?totals?(result|général|general|e)?");
  }

  /**
   * Requires from and to, unless paths are given and the rows have names; returns whether it did.
   */
  public static boolean requireEnds(TableSource table, Field name, boolean hasPaths) {
    Header header = table.header();
    boolean needed = !hasPaths || !header.has(name);
    if (needed || header.has(Field.FROM) || header.has(Field.TO)) {
      table.require(Field.FROM, "");
      table.require(Field.TO, "");
    }
    return needed;
  }

  public static boolean hasAnEnd(Cells cells) {
    return !cells.text(Field.FROM).isEmpty() || !cells.text(Field.TO).isEmpty();
  }

  public static Rows<Route> routes(TableSource table, Engine.Shared<Names> links) {
    return table.rows(
        cells ->
            new Route(
                cells.text(Field.PATH),
                cells.requiredText(Field.PATH_DEMAND),
                cells.names(Field.LINKS, links.get()::respell),
                cells.number(Field.MAX_RATE, Double.POSITIVE_INFINITY)));
  }

  /** Returns the network's nodes, with the table's coordinates in place of their own. */
  public static List<Node> nodes(TableSource table, ParsedNetwork network) {
    NodeNames names = network.nodeNames();
    Rows<Node> rows =
        table.rows(
            cells ->
                new Node(
                    names.resolve(cells.requiredText(Field.NODE)),
                    coordinate(cells, Field.X),
                    coordinate(cells, Field.Y)));
    Map<String, Node> nodes = new LinkedHashMap<>();
    network.nodes().forEach(node -> nodes.put(node.name(), node));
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

  private static double coordinate(Cells cells, Field column) {
    double value = cells.number(column, Double.NaN);
    if (Double.isInfinite(value)) {
      throw refusal("%s is %s; it must be a finite number, or blank", column.title(), value);
    }
    return value;
  }
}
