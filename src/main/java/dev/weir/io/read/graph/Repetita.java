package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.io.read.network.Edge;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.text.Lines;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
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
public final class Repetita {
  private Repetita() {}

  public static ParsedNetwork graph(SourceFile file) {
    try (Lines lines = new Lines(file, Lines.MAX_LENGTH)) {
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
      return ParsedNetwork.of(nodes, names, edges, file.places());
    }
  }

  /** Nodes go by their ids; in a network that has none, the numbers are taken as names. */
  public static Rows<Demand> demands(Engine engine, SourceFile file, NodeNames nodeNames) {
    Engine.Shared<NodeNames> shared = engine.share(nodeNames);
    Engine.Source<Located<Demand>> source =
        out -> {
          NodeNames names = shared.get();
          UnaryOperator<String> node = names::resolveId;
          try (Lines lines = new Lines(file, Lines.MAX_LENGTH)) {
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
          "expected %s and a count, but found %s; check that the file is whole",
          name, quote(String.join(" ", title)));
    }
    List<String> columns = Text.split(headings);
    long count = 0;
    List<String> row = words(lines);
    if (!row.isEmpty() && row.get(0).equalsIgnoreCase("label")) {
      row = words(lines);
    }
    for (; !row.isEmpty() && !isTitle(row); row = words(lines)) {
      try {
        sink.accept(fit(row, columns));
      } catch (IllegalArgumentException fault) {
        throw lines.error(String.valueOf(fault.getMessage()));
      }
      count++;
    }
    if (count != Numbers.parse(title.get(1))) {
      throw lines.error(
          "%s announces %s rows, but %s follow; correct the count, or check that the file is whole",
          name, title.get(1), count);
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
      throw refusal(
          "%s has %s values; write %s",
          quote(String.join(" ", row)), size, String.join(" ", columns));
    }
    return row;
  }

  private static boolean isTitle(List<String> words) {
    return words.size() == 2
        && Set.of("NODES", "EDGES", "DEMANDS").contains(words.get(0).toUpperCase(Locale.ROOT))
        && Numbers.parse(words.get(1)) >= 0;
  }

  private static void expectEnd(Lines lines, List<String> rest) {
    if (!rest.isEmpty()) {
      throw lines.error(
          "the section %s does not belong here; keep the graph and the demands in a file each",
          rest.get(0));
    }
  }

  private static List<String> words(Lines lines) {
    for (String line = lines.next(); line != null; line = lines.next()) {
      List<String> words = Text.split(line);
      if (!words.isEmpty() && !words.get(0).startsWith("#")) {
        return words;
      }
    }
    return List.of();
  }
}
