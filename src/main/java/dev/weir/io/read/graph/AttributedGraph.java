package dev.weir.io.read.graph;

import dev.weir.io.read.network.Edge;
import dev.weir.io.read.network.LinkDefaults;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.MetricColumn;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.tabular.Field;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Places;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The nodes and edges of a GraphML, GML or JSON file, with their attributes. */
public final class AttributedGraph {
  private final SourceFile file;
  private final Map<String, Item> nodes = new LinkedHashMap<>();
  private final List<Item> edges = new ArrayList<>();
  private @Nullable Element demands;

  private record Item(Element element, Map<String, String> attributes, boolean directed) {
    String text(Field column) {
      return column.keys().stream()
          .map(key -> attributes.getOrDefault(key, ""))
          .filter(text -> !text.isEmpty())
          .findFirst()
          .orElse("");
    }

    double number(Field column) {
      // NetworkX writes a missing number as NAN, and under NumPy 2 some as NP.FLOAT64(2.5).
      String text = text(column).replaceFirst("(?i)^np\\.\\w+\\((.*)\\)$", "$1");
      return text.isEmpty() || text.matches("(?i)[-+]?nan")
          ? Double.NaN
          : Numbers.require(column.title(), text);
    }

    /** A coordinate only draws the map, so a bad one is no reason to refuse the network. */
    double coordinate(String geographic, Field column) {
      double value = Numbers.parse(attributes.getOrDefault(geographic, text(column)));
      return Double.isFinite(value) ? value : Double.NaN;
    }
  }

  AttributedGraph(SourceFile file) {
    this.file = file;
  }

  /**
   * Returns a graph whose nodes and edges have their attributes as children, as in GML and JSON.
   */
  static AttributedGraph of(
      SourceFile file, Element graph, List<Element> nodes, List<Element> edges) {
    AttributedGraph found = new AttributedGraph(file);
    boolean directed = isTrue(graph.value("directed"));
    nodes.forEach(node -> found.addNode(node, attributes(node)));
    edges.forEach(edge -> found.addEdge(edge, attributes(edge), directed));
    return found;
  }

  private static Map<String, String> attributes(Element element) {
    Map<String, String> attributes = new HashMap<>();
    // Of capacity and Capacity, the first is the one that tools write.
    element.children().stream()
        .sorted(
            Comparator.comparing(
                child -> !child.name().equals(child.name().toLowerCase(Locale.ROOT))))
        .forEach(child -> attributes.putIfAbsent(key(child.name()), child.text()));
    List<Element> items = element.under("tags", "");
    List<Element> tags = items.isEmpty() ? element.all("tags") : items;
    // JSON has a list of tags as an array, and GML as a repeated key.
    if (!tags.isEmpty()) {
      attributes.put("tags", tags.stream().map(Element::text).collect(Collectors.joining("|")));
    }
    List<Element> position = element.under("pos", "");
    attributes.putIfAbsent(
        "x", position.size() < 2 ? element.value("graphics", "x") : position.get(0).text());
    attributes.putIfAbsent(
        "y", position.size() < 2 ? element.value("graphics", "y") : position.get(1).text());
    return attributes;
  }

  /** Returns the one graph of a document. */
  static Element only(SourceFile file, Element root) {
    List<Element> graphs = root.all("graph");
    if (graphs.size() != 1) {
      throw file.error(
          graphs.isEmpty() ? root.line() : graphs.get(1).line(),
          "the file has %s graphs; give it exactly one",
          graphs.size());
    }
    return graphs.get(0);
  }

  static String key(String attribute) {
    return attribute.toLowerCase(Locale.ROOT).replace("_", "").replace(" ", "");
  }

  static boolean isTrue(String flag) {
    return flag.equals("1") || flag.equalsIgnoreCase("true");
  }

  void addNode(Element node, Map<String, String> attributes) {
    Located<String> id = node.locate(file, () -> node.required("id"));
    Item first = nodes.putIfAbsent(id.value(), new Item(node, attributes, false));
    if (first != null) {
      throw file.places()
          .repeated("node id", id.value(), Places.of(0, first.element().line(), 0), id.place());
    }
  }

  void addEdge(Element edge, Map<String, String> attributes, boolean directed) {
    edges.add(new Item(edge, attributes, directed));
  }

  /** Takes an element with a child for each source, which has a volume for each target. */
  void setDemands(Element bySource) {
    demands = bySource;
  }

  public ParsedNetwork finish(LinkDefaults defaults, Consumer<String> warnings) {
    takeLabelsAsCapacities(defaults, warnings);
    Map<String, String> labels = new LinkedHashMap<>();
    nodes.forEach(
        (id, node) ->
            labels.put(
                id,
                node.attributes()
                    .getOrDefault("label", node.attributes().getOrDefault("name", ""))));
    NodeNames names = NodeNames.of(labels);
    List<Node> placed = new ArrayList<>();
    nodes.forEach(
        (id, node) ->
            placed.add(
                new Node(
                    names.ofId(id),
                    node.coordinate("longitude", Field.X),
                    node.coordinate("latitude", Field.Y))));
    Map<String, Integer> uses = new HashMap<>();
    edges.forEach(edge -> uses.merge(id(edge), 1, Integer::sum));
    Field length =
        texts(Field.WEIGHT).isEmpty() && MetricColumn.areMetrics(texts(Field.METRIC))
            ? Field.METRIC
            : Field.WEIGHT;
    List<Located<Edge>> links = new ArrayList<>();
    for (Item edge : edges) {
      Element element = edge.element();
      // NetworkX numbers the edges between each two nodes from 0, so an id may be no name.
      String name = uses.getOrDefault(id(edge), 0) == 1 && !id(edge).contains("|") ? id(edge) : "";
      links.add(
          element.locate(
              file,
              () ->
                  Edge.of(
                      name,
                      names.ofId(element.required("source")),
                      names.ofId(element.required("target")),
                      !edge.directed(),
                      column -> edge.number(column == Field.WEIGHT ? length : column),
                      Text.words(edge.text(Field.TAGS)))));
    }
    return new ParsedNetwork(
        placed,
        names,
        links,
        file.places(),
        demands == null ? null : demands(demands, names),
        List.of());
  }

  private List<Located<Demand>> demands(Element bySource, NodeNames names) {
    List<Located<Demand>> all = new ArrayList<>();
    for (Element source : bySource.children()) {
      for (Element target : source.children()) {
        all.add(
            target.locate(
                file,
                () -> {
                  String from = names.resolveId(source.name());
                  String to = names.resolveId(target.name());
                  return Demand.of(
                      Links.pair(from, to), from, to, Numbers.require("volume", target.text()));
                }));
      }
    }
    // A whole file may be one line, and each row needs a place of its own.
    return IntStream.range(0, all.size())
        .mapToObj(
            at -> new Located<>(all.get(at).value(), all.get(at).place() + at % Places.MAX_CELLS))
        .toList();
  }

  private List<String> texts(Field column) {
    return edges.stream().map(edge -> edge.text(column)).filter(text -> !text.isEmpty()).toList();
  }

  /** In a drawing, the number on an edge is all that it has. */
  private void takeLabelsAsCapacities(LinkDefaults defaults, Consumer<String> warnings) {
    Predicate<Item> onlyLabelled =
        edge ->
            edge.text(Field.CAPACITY).isEmpty()
                && Numbers.parse(edge.attributes().getOrDefault("label", "")) >= 0;
    if (Double.isNaN(defaults.capacity())
        && !edges.isEmpty()
        && edges.stream().allMatch(onlyLabelled)) {
      edges.forEach(
          edge -> edge.attributes().put("capacity", edge.attributes().getOrDefault("label", "")));
      warnings.accept(
          file.name()
              + ": the edges have no capacities, so the numbers in their labels are read as such");
    }
  }

  private static String id(Item edge) {
    String id = edge.element().value("id");
    return id.isEmpty() ? edge.attributes().getOrDefault("id", "") : id;
  }
}
