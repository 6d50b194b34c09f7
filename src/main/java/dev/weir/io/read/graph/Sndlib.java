package dev.weir.io.read.graph;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.engine.Engine;
import dev.weir.io.read.demand.Traffic;
import dev.weir.io.read.network.Edge;
import dev.weir.io.read.network.LinkDefaults;
import dev.weir.io.read.network.Links;
import dev.weir.io.read.network.NodeNames;
import dev.weir.io.read.network.ParsedNetwork;
import dev.weir.io.read.text.Numbers;
import dev.weir.io.read.text.SourceFile;
import dev.weir.io.read.text.Text;
import dev.weir.model.Demand;
import dev.weir.model.Route;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.Node;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** An SNDlib network or traffic matrix, from either of its forms. */
public final class Sndlib {
  private static final String STRUCTURE = "networkStructure";
  private static final String PATHS = "admissiblePaths";

  private final SourceFile file;
  private final Element root;
  private final Consumer<String> warnings;

  public Sndlib(SourceFile file, Element root, Consumer<String> warnings) {
    if (!root.name().equalsIgnoreCase("network")) {
      throw file.error(
          root.line(),
          "the XML starts with %s; give SNDlib's 'network', or 'graphml' for the links",
          quote(root.name()));
    }
    this.file = file;
    this.root = root;
    this.warnings = warnings;
  }

  public ParsedNetwork network(LinkDefaults defaults) {
    Map<String, Located<Node>> nodes = new LinkedHashMap<>();
    for (Element node : root.under(STRUCTURE, "nodes", "node")) {
      Located<Node> row =
          node.locate(
              file,
              () ->
                  new Node(
                      node.required("id"),
                      Numbers.parse(node.value("coordinates", "x")),
                      Numbers.parse(node.value("coordinates", "y"))));
      Located<Node> first = nodes.putIfAbsent(row.value().name(), row);
      if (first != null) {
        throw file.places().repeated("node", row.value().name(), first.place(), row.place());
      }
    }
    List<Located<Edge>> edges = edges(nodes.isEmpty() ? null : new Names(nodes.keySet()), defaults);
    NodeNames names = NodeNames.of(nodes.isEmpty() ? Edge.ends(edges) : nodes.keySet());
    return new ParsedNetwork(
        nodes.values().stream().map(Located::value).toList(),
        names,
        edges,
        file.places(),
        root.all("demands").isEmpty() ? null : demands(names),
        routes());
  }

  /**
   * A capacity of 0 means that none is installed. Among others, and with no default, it is down.
   */
  private List<Located<Edge>> edges(@Nullable Names nodes, LinkDefaults defaults) {
    List<Element> links = root.under(STRUCTURE, "links", "link");
    boolean duplex =
        !Links.listsEveryReverse(
            links.stream()
                .map(link -> List.of(link.value("source"), link.value("target")))
                .toList());
    List<Element> idle =
        links.stream().filter(link -> Numbers.parse(installed(link)) == 0).toList();
    boolean down = Double.isNaN(defaults.capacity()) && idle.size() < links.size();
    if (down && !idle.isEmpty()) {
      warnings.accept(
          Text.fill(
              "%s, line %s: links with no pre-installed capacity are down (the file has %s); --default-capacity gives them one",
              file.name(), idle.get(0).line(), idle.size()));
    }
    List<Located<Edge>> edges = new ArrayList<>();
    for (Element link : links) {
      edges.add(
          link.locate(
              file,
              () -> {
                double capacity =
                    installed(link).isEmpty()
                        ? Double.NaN
                        : Numbers.require("capacity", installed(link));
                return Edge.of(
                    link.required("id"),
                    end(link, "source", nodes),
                    end(link, "target", nodes),
                    duplex,
                    capacity == 0 && !down ? Double.NaN : capacity,
                    1);
              }));
    }
    return edges;
  }

  private static String installed(Element link) {
    return link.value("preInstalledModule", "capacity");
  }

  private static String end(Element link, String which, @Nullable Names nodes) {
    String name = link.required(which);
    if (nodes != null && nodes.find(name) == null) {
      throw refusal("the node %s is not among the nodes; correct it, or add it there", quote(name));
    }
    return nodes == null ? name : nodes.respell(name);
  }

  public Traffic traffic(Engine engine, NodeNames names) {
    return Traffic.of(engine, demands(names), routes(), file.places());
  }

  private List<Located<Demand>> demands(NodeNames names) {
    if (root.all("demands").isEmpty()) {
      throw file.error("this SNDlib file has no section of demands; give one that has");
    }
    List<Element> demands = root.under("demands", "demand");
    demands.stream()
        .filter(demand -> Double.isFinite(Numbers.parse(demand.value("maxPathLength"))))
        .findFirst()
        .ifPresent(
            demand ->
                warnings.accept(
                    file.name()
                        + ", line "
                        + demand.line()
                        + ": limits on a path's length are not applied"));
    return demands.stream()
        .map(
            demand ->
                demand.locate(
                    file,
                    () ->
                        Demand.of(
                            demand.required("id"),
                            names.resolve(demand.required("source")),
                            names.resolve(demand.required("target")),
                            Numbers.require("volume", demand.required("demandValue")))))
        .toList();
  }

  /** A path's id is unique only within its demand, so its name holds both. */
  private List<Located<Route>> routes() {
    List<Element> owners = new ArrayList<>(root.under("demands", "demand"));
    owners.addAll(root.under(PATHS, "demand"));
    List<Located<Route>> routes = new ArrayList<>();
    for (Element demand : owners) {
      String id = demand.value("id");
      for (Element path : demand.under(PATHS, "admissiblePath")) {
        List<String> links = path.all("linkId").stream().map(Element::text).toList();
        routes.add(
            path.locate(
                file,
                () ->
                    new Route(
                        id + "/" + path.required("id"), id, links, Double.POSITIVE_INFINITY)));
      }
    }
    return routes;
  }
}
