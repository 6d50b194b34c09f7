package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonProcessingException;
import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.core.json.JsonReadFeature;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;

/** Node-link JSON, as NetworkX and D3 write it. */
public final class NodeLinkJson {
  private NodeLinkJson() {}

  public static AttributedGraph read(SourceFile file) {
    Element root = parse(file);
    List<Element> edges = root.under(root.all("links").isEmpty() ? "edges" : "links", "");
    if (root.all("nodes").isEmpty()
        || (root.all("links").isEmpty() && root.all("edges").isEmpty())) {
      throw file.error(
          "this JSON has no lists 'nodes' and 'links' or 'edges'; save a graph with NetworkX's node_link_data, or a table as CSV");
    }
    // Where nodes have no ids, links give their positions.
    List<Element> nodes = new ArrayList<>();
    for (Element node : root.under("nodes", "")) {
      List<Element> fields = new ArrayList<>(node.children());
      String id = node.text().isEmpty() ? String.valueOf(nodes.size()) : node.text();
      if (node.all("id").isEmpty()) {
        fields.add(new Element("id", id, List.of(), node.line()));
      }
      nodes.add(new Element("node", "", fields, node.line()));
    }
    AttributedGraph graph =
        AttributedGraph.of(
            file,
            root,
            nodes,
            edges.stream()
                .map(edge -> new Element("link", "", edge.children(), edge.line()))
                .toList());
    root.under("graph", "demands").stream()
        .filter(NodeLinkJson::isByEnds)
        .findFirst()
        .ifPresent(graph::setDemands);
    return graph;
  }

  /** TopoHub keeps volumes in the graph's attributes, by the ids of source and target. */
  private static boolean isByEnds(Element demands) {
    return !demands.children().isEmpty()
        && demands.children().stream()
            .allMatch(source -> !source.name().isEmpty() && source.text().isEmpty());
  }

  private static Element parse(SourceFile file) {
    JsonFactory factory =
        JsonFactory.builder()
            .enable(
                JsonReadFeature.ALLOW_NON_NUMERIC_NUMBERS,
                JsonReadFeature.ALLOW_TRAILING_COMMA,
                JsonReadFeature.ALLOW_JAVA_COMMENTS)
            .build();
    try (JsonParser in = factory.createParser(Element.wholeText(file))) {
      in.nextToken();
      return value(file, in, "", 1);
    } catch (JsonProcessingException failure) {
      throw file.error(
          failure.getLocation() == null ? 1 : Math.max(1, failure.getLocation().getLineNr()),
          "the JSON is not well formed; correct it, or export it again. "
              + quote(failure.getOriginalMessage()));
    } catch (IOException failure) {
      throw file.explain(failure);
    }
  }

  /** An array's items have empty names. One that is an id reads as the Python tuple that it was. */
  private static Element value(SourceFile file, JsonParser in, String name, int depth)
      throws IOException {
    long line = in.currentTokenLocation().getLineNr();
    if (depth > Element.MAX_DEPTH) {
      throw Element.tooDeep(file, line);
    }
    JsonToken token = in.currentToken();
    if (token == null || !token.isStructStart()) {
      return new Element(
          name,
          token == null || token == JsonToken.VALUE_NULL ? "" : Text.trim(in.getText()),
          List.of(),
          line);
    }
    List<Element> children = new ArrayList<>();
    while (!in.nextToken().isStructEnd()) {
      String key = token == JsonToken.START_OBJECT ? in.currentName() : "";
      if (token == JsonToken.START_OBJECT) {
        in.nextToken();
      }
      children.add(value(file, in, key, depth + 1));
    }
    boolean isTuple =
        token == JsonToken.START_ARRAY
            && children.stream().noneMatch(item -> item.text().isEmpty());
    return new Element(
        name,
        isTuple
            ? children.stream().map(Element::text).collect(Collectors.joining(", ", "(", ")"))
            : "",
        children,
        line);
  }
}
