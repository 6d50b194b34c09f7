package dev.weir.io.read.network;

import dev.weir.engine.Engine;
import dev.weir.io.read.text.InputFile;
import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.Words;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Rows;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;

/** REPETITA's .graph and .demands files: sections of a count, a row of headings, and rows. */
final class Repetita {
  private Repetita() {}

  static Topology graph(InputFile file) {
    try (Lines lines = new Lines(file)) {
      Map<String, String> labels = new LinkedHashMap<>();
      List<Node> placed = new ArrayList<>();
      List<String> next =
          section(
              lines,
              words(lines),
              "NODES",
              "label x y",
              row -> {
                labels.put(String.valueOf(labels.size()), row.get(0));
                placed.add(
                    new Node(row.get(0), Numbers.parse(row.get(1)), Numbers.parse(row.get(2))));
              });
      NodeNames names = NodeNames.of(labels);
      List<Node> nodes = new ArrayList<>();
      placed.forEach(
          node ->
              nodes.add(new Node(names.ofId(String.valueOf(nodes.size())), node.x(), node.y())));
      List<Located<Edge>> edges = new ArrayList<>();
      expectEnd(
          lines,
          section(
              lines,
              next,
              "EDGES",
              "label src dest weight bw delay",
              row -> {
                Edge edge =
                    Edge.of(
                        row.get(0),
                        names.ofId(row.get(1)),
                        names.ofId(row.get(2)),
                        false,
                        Numbers.require("the capacity (bw)", row.get(4)),
                        Numbers.require("weight", row.get(3)));
                edges.add(new Located<>(edge, lines.place()));
              }));
      return Topology.of(nodes, names, edges, file.places());
    }
  }

  /** Nodes go by their ids; in a network that has none, the numbers are taken as names. */
  static Rows<Demand> demands(Engine engine, InputFile file, NodeNames nodeNames) {
    Engine.Shared<NodeNames> shared = engine.share(nodeNames);
    Engine.Source<Located<Demand>> source =
        out -> {
          NodeNames names = shared.get();
          UnaryOperator<String> node = id -> names.byId().getOrDefault(id, id);
          try (Lines lines = new Lines(file)) {
            expectEnd(
                lines,
                section(
                    lines,
                    words(lines),
                    "DEMANDS",
                    "label src dest bw",
                    row -> {
                      Demand demand =
                          Demand.of(
                              row.get(0),
                              node.apply(row.get(1)),
                              node.apply(row.get(2)),
                              Numbers.require("the volume (bw)", row.get(3)));
                      out.accept(new Located<>(demand, lines.place()));
                    }));
          }
        };
    return new Rows<>(engine.parts(List.of(source)), file.places());
  }

  /** Reads the section that {@code title} opens, and returns the line after it. */
  private static List<String> section(
      Lines lines, List<String> title, String name, String headings, Consumer<List<String>> sink) {
    if (!isTitle(title) || !title.get(0).equalsIgnoreCase(name)) {
      throw lines.error(
          "expected "
              + name
              + " and a count, but found "
              + Words.quote(String.join(" ", title))
              + "; check that the file is whole");
    }
    List<String> columns = Words.split(headings);
    long count = 0;
    List<String> row = words(lines);
    if (!row.isEmpty() && row.get(0).equalsIgnoreCase("label")) {
      row = words(lines);
    }
    for (; !row.isEmpty() && !isTitle(row); row = words(lines)) {
      try {
        sink.accept(fit(row, columns));
      } catch (IllegalArgumentException refusal) {
        throw lines.error(String.valueOf(refusal.getMessage()));
      }
      count++;
    }
    if (count != Numbers.parse(title.get(1))) {
      throw lines.error(
          name
              + " announces "
              + title.get(1)
              + " rows, but "
              + count
              + " follow; correct the count, or check that the file is whole");
    }
    return row;
  }

  /** A node's label may hold spaces, and a link's delay, which is not used, may be left out. */
  private static List<String> fit(List<String> row, List<String> columns) {
    int size = row.size();
    if (size > columns.size() && columns.contains("x")) {
      return List.of(
          String.join(" ", row.subList(0, size - 2)), row.get(size - 2), row.get(size - 1));
    }
    if (size != columns.size() && size != columns.indexOf("delay")) {
      throw new IllegalArgumentException(
          Words.quote(String.join(" ", row))
              + " has "
              + size
              + " values; write "
              + String.join(" ", columns));
    }
    return row;
  }

  static boolean isTitle(List<String> words) {
    return words.size() == 2
        && Set.of("NODES", "EDGES", "DEMANDS").contains(words.get(0).toUpperCase(Locale.ROOT))
        && Numbers.parse(words.get(1)) >= 0;
  }

  private static void expectEnd(Lines lines, List<String> rest) {
    if (!rest.isEmpty()) {
      throw lines.error(
          "the section "
              + rest.get(0)
              + " does not belong here; keep the graph and the demands in a file each");
    }
  }

  private static List<String> words(Lines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Words.split(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        return words;
      }
    }
    return List.of();
  }
}
