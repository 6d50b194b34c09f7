package dev.weir.report;

import dev.weir.Policy;
import dev.weir.io.write.Json;
import dev.weir.model.Flow;
import dev.weir.report.figure.Display;
import dev.weir.report.figure.NetworkMap;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.table.answer.RoutingAnswer.Rate;
import dev.weir.table.answer.Steering;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;

/** The field above a map in which a demand is chosen, with the paths that page.js then draws. */
final class PathChooser {
  /** Up to so many demands, all are on offer. */
  private static final int ALL_DEMANDS = 2500;

  /** Of more, so many of the largest are, beside those in the page's tables. */
  private static final int LARGEST_DEMANDS = 200;

  /** With the map's own limit, this keeps a page under 3 MB. */
  private static final int MAX_CHARACTERS = 600_000;

  private static final int NUMBER_CHARACTERS = 25;

  private final NetworkMap map;
  private final Map<String, Load> links = new HashMap<>();
  private final Map<String, Integer> nodeNumbers = new HashMap<>();
  private final List<Object> nodes = new ArrayList<>();
  private int characters;

  private PathChooser(NetworkMap map, List<Load> loads) {
    this.map = map;
    loads.forEach(link -> links.put(link.link(), link));
  }

  /**
   * Returns how many of the largest demands to offer. A routing has a row for each link and demand.
   */
  static int room(RoutingAnswer answer) {
    return answer.outcome().size().constraints() - answer.loads().size() <= ALL_DEMANDS
        ? ALL_DEMANDS
        : LARGEST_DEMANDS;
  }

  /** Offers as many of the demands as fit, from the first on. */
  static void addTo(NetworkMap map, RoutingAnswer answer, List<Located<Rate>> demands, long of) {
    Steering steering = answer.steering();
    if (steering != null) {
      addPolicies(map, answer, steering);
      return;
    }
    Map<Long, List<Flow>> flows = new HashMap<>();
    Set<Long> places = demands.stream().map(Located::place).collect(Collectors.toSet());
    answer
        .flowsAt()
        .apply(places::contains)
        .collect()
        .forEach(
            row -> flows.computeIfAbsent(row.place(), at -> new ArrayList<>()).add(row.value()));
    PathChooser chooser = new PathChooser(map, answer.loads());
    List<Object> offered =
        chooser.fitting(
            demands,
            demand ->
                chooser.entry(
                    demand.value(), chooser.paths(flows.getOrDefault(demand.place(), List.of()))));
    chooser.offer(
        offered,
        "paths",
        offered.size() < of
            ? "one of the " + Display.count(offered.size()) + " largest and worst-served demands"
            : "a demand, or one of its ends");
  }

  private static void addPolicies(NetworkMap map, RoutingAnswer answer, Steering steering) {
    PathChooser chooser = new PathChooser(map, answer.loads());
    Map<String, List<Policy>> rows = steering.byDemand();
    List<Object> offered =
        chooser.fitting(
            PolicySections.largestFirst(answer),
            demand ->
                chooser.entry(
                    demand,
                    chooser.lists(rows.getOrDefault(demand.demand(), List.of()), steering)));
    chooser.offer(
        offered,
        "policy",
        offered.size() < rows.size()
            ? "one of the " + Display.count(offered.size()) + " largest steered demands"
            : "a steered demand, or one of its ends");
  }

  private <T> List<Object> fitting(List<T> demands, Function<T, Object> entries) {
    List<Object> offered = new ArrayList<>();
    for (T demand : demands) {
      Object entry = entries.apply(demand);
      if (characters > MAX_CHARACTERS) {
        break;
      }
      offered.add(entry);
    }
    return offered;
  }

  private void offer(List<Object> offered, String what, String hint) {
    if (!offered.isEmpty()) {
      String data = Json.write(Json.object("nodes", nodes, "demands", offered), false);
      map.setControls(
          "<div class='chooser' data-paths='"
              + Display.escape(data)
              + "'><label>Show the "
              + what
              + " of <input list='demands' type='search' placeholder='"
              + hint
              + "'></label><datalist id='demands'></datalist></div>");
    }
  }

  /**
   * Returns [share, words, waypoints, hops] for each list of segments. A hop is a link's two nodes.
   */
  private List<Object> lists(List<Policy> rows, Steering steering) {
    List<Object> lists = new ArrayList<>();
    for (Policy row : rows) {
      List<Object> hops = new ArrayList<>();
      for (String name : steering.crossings().apply(row)) {
        Load link = Objects.requireNonNull(links.get(name));
        hops.add(List.of(node(link.from()), node(link.to())));
      }
      List<Integer> waypoints =
          row.segments().stream()
              .limit(row.segments().size() - 1L)
              .filter(segment -> map.number(segment) >= 0)
              .map(this::node)
              .toList();
      String words = PolicySections.segments(row);
      lists.add(List.of(row.share(), words, waypoints, hops));
      characters += 2 * NUMBER_CHARACTERS + Display.escape(words).length() + 12 * hops.size();
    }
    return lists;
  }

  /** Returns [share, length, nodes] for each path in use. */
  private List<Object> paths(List<Flow> flows) {
    List<Object> paths = new ArrayList<>();
    for (Flow flow : flows) {
      if (flow.rate() > 0) {
        paths.add(List.of(flow.share(), flow.length(), nodesOf(flow)));
        characters += 2 * NUMBER_CHARACTERS + 6 * flow.links().size();
      }
    }
    return paths;
  }

  /** Returns [name, ends, rate, volume, paths or lists]. */
  private Object entry(Rate demand, List<Object> paths) {
    String name = Display.name(demand.demand());
    String ends = Display.name(demand.from()) + " → " + Display.name(demand.to());
    characters += Display.escape(name + ends).length() + 2 * NUMBER_CHARACTERS;
    return List.of(name, ends, demand.rate(), demand.volume(), paths);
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
