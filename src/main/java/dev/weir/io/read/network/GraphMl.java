package dev.weir.io.read.network;

import dev.weir.io.read.text.SourceFile;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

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

  public static ParsedNetwork read(SourceFile file, Element root) {
    GraphMl reader = new GraphMl(file, root);
    reader.add(AttributedGraph.only(file, root));
    return reader.found.finish();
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
    return attributes;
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
