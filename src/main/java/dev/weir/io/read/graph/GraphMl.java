package dev.weir.io.read.graph;

import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** GraphML. Graphs inside nodes, as drawing tools write groups, are flattened. */
public final class GraphMl {
  private final SourceFile file;
  private final List<Element> keys;
  private final Map<String, String> keyNames = new HashMap<>();
  private final Map<String, Map<String, String>> defaults = new HashMap<>();
  private final AttributedGraph found;

  private GraphMl(SourceFile file, Element root) {
    this.file = file;
    this.keys = root.all("key");
    this.found = new AttributedGraph(file);
    for (Element key : keys) {
      keyNames.put(
          key.value("id"),
          AttributedGraph.key(key.value(key.value("attr.name").isEmpty() ? "id" : "attr.name")));
    }
  }

  public static AttributedGraph read(SourceFile file, Element root) {
    GraphMl reader = new GraphMl(file, root);
    reader.add(AttributedGraph.only(file, root));
    return reader.found;
  }

  private void add(Element graph) {
    for (Element hyperedge : graph.all("hyperedge")) {
      throw file.error(hyperedge.line(), "a hyperedge is no link; replace it with edges");
    }
    for (Element node : graph.all("node")) {
      found.addNode(node, attributes(node));
      node.all("graph").forEach(this::add);
    }
    boolean directed = graph.value("edgedefault").equalsIgnoreCase("directed");
    for (Element edge : graph.all("edge")) {
      String own = edge.value("directed");
      found.addEdge(edge, attributes(edge), own.isEmpty() ? directed : AttributedGraph.isTrue(own));
    }
  }

  private Map<String, String> attributes(Element element) {
    Map<String, String> attributes =
        new HashMap<>(defaults.computeIfAbsent(element.name(), this::defaultsOf));
    for (Element data : element.all("data")) {
      attributes.put(
          keyNames.getOrDefault(data.value("key"), AttributedGraph.key(data.value("key"))),
          data.text());
    }
    element
        .all("data")
        .forEach(data -> data.children().forEach(shape -> addDrawing(shape, attributes)));
    return attributes;
  }

  /** yEd keeps labels and positions inside the shape that it draws, with y pointing down. */
  private static void addDrawing(Element shape, Map<String, String> attributes) {
    Stream.of(
            shape.all("NodeLabel"),
            shape.all("EdgeLabel"),
            shape.under("Label", "Text"),
            shape.under("Label", "Label.Text"))
        .flatMap(List::stream)
        .map(label -> String.join(" ", Text.split(label.text())))
        .filter(label -> !label.isEmpty() && !attributes.containsKey("name"))
        .findFirst()
        .ifPresent(
            label -> attributes.merge("label", label, (own, drawn) -> own.isEmpty() ? drawn : own));
    for (Element box : shape.all("Geometry")) {
      attributes.putIfAbsent("x", box.value("x"));
      attributes.putIfAbsent("y", String.valueOf(0 - Numbers.parse(box.value("y"))));
    }
  }

  private Map<String, String> defaultsOf(String kind) {
    Map<String, String> values = new HashMap<>();
    for (Element key : keys) {
      if (List.of(kind, "all", "").contains(key.value("for")) && !key.value("default").isEmpty()) {
        values.put(keyNames.get(key.value("id")), key.value("default"));
      }
    }
    return values;
  }
}
