package dev.weir.report;

import dev.weir.io.write.Json;
import dev.weir.model.Flow;
import dev.weir.table.Located;
import dev.weir.table.RoutingAnswer;
import dev.weir.table.RoutingAnswer.Load;
import dev.weir.table.RoutingAnswer.Rate;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;

/** The field above a map in which a demand is chosen, with the paths that page.js then draws. */
final class PathChooser {
  /** The most demands on offer, beside those in the page's tables. */
  static final int MAX_DEMANDS = 1500;

  /** With the map's own limit, this keeps a page under 3 MB. */
  private static final int MAX_CHARACTERS = 500_000;

  private final NetworkMap map;
  private final Map<String, Load> links = new HashMap<>();
  private final Map<String, Integer> nodeNumbers = new HashMap<>();
  private final List<Object> nodes = new ArrayList<>();
  private int characters;

  private PathChooser(NetworkMap map, List<Load> loads) {
    this.map = map;
    loads.forEach(link -> links.put(link.link(), link));
  }

  /** Offers as many of the demands as fit, from the first on. */
  static void addTo(NetworkMap map, RoutingAnswer answer, List<Located<Rate>> demands, long of) {
    Map<Long, List<Flow>> flows = new HashMap<>();
    answer
        .flowsAt(demands.stream().map(Located::place).collect(Collectors.toSet()))
        .forEach(
            row -> flows.computeIfAbsent(row.place(), at -> new ArrayList<>()).add(row.value()));
    PathChooser chooser = new PathChooser(map, answer.loads());
    List<Object> offered = new ArrayList<>();
    for (Located<Rate> demand : demands) {
      Object entry = chooser.entry(demand.value(), flows.getOrDefault(demand.place(), List.of()));
      if (chooser.characters > MAX_CHARACTERS) {
        break;
      }
      offered.add(entry);
    }
    if (!offered.isEmpty()) {
      String data = Json.write(Json.object("nodes", chooser.nodes, "demands", offered), false);
      String hint =
          offered.size() < of
              ? "one of the " + Display.count(offered.size()) + " largest and worst-served demands"
              : "a demand, or one of its ends";
      map.setControls(
          "<div class='chooser' data-paths='"
              + Display.escape(data)
              + "'><label>Show the paths of <input list='demands' type='search' placeholder='"
              + hint
              + "'></label><datalist id='demands'></datalist></div>");
    }
  }

  /** Returns [name, ends, what it gets, paths], where a path is [text, share, nodes]. */
  private Object entry(Rate demand, List<Flow> flows) {
    List<Object> paths = new ArrayList<>();
    for (Flow flow : flows.stream().sorted(Comparator.comparing(Flow::rate).reversed()).toList()) {
      if (flow.rate() > 0) {
        String text = Display.percent(flow.share()) + ", length " + Display.number(flow.length());
        paths.add(List.of(text, (float) flow.share(), nodesOf(flow)));
        characters += text.length() + 20 + 6 * flow.links().size();
      }
    }
    String name = Display.name(demand.demand());
    String ends = Display.name(demand.from()) + " → " + Display.name(demand.to());
    String gets =
        Display.number(demand.rate())
            + (Double.isFinite(demand.volume()) ? " of " + Display.number(demand.volume()) : "");
    characters += Display.escape(name + ends + gets).length() + 20;
    return List.of(name, ends, gets, paths);
  }

  private List<Integer> nodesOf(Flow flow) {
    List<Integer> passed = new ArrayList<>();
    for (String name : flow.links()) {
      Load link = Objects.requireNonNull(links.get(name));
      if (passed.isEmpty()) {
        passed.add(node(link.from()));
      }
      passed.add(node(link.to()));
    }
    return passed;
  }

  /** Returns a node's number in the list of [name, position]; one off the map has no position. */
  private int node(String name) {
    return nodeNumbers.computeIfAbsent(
        name,
        unknown -> {
          int drawn = map.number(name);
          nodes.add(List.of(Display.name(name), drawn < 0 ? List.of() : map.position(drawn)));
          characters += Display.escape(Display.name(name)).length() + 15;
          return nodes.size() - 1;
        });
  }
}
