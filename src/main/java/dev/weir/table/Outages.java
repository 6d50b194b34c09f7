package dev.weir.table;

import dev.weir.model.Failures;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Which links go down together: a link with its reverse, and a node with all its links. */
public final class Outages {
  private static final String LINK = "link:";
  private static final String NODE = "node:";
  private static final String NO_FAILURE = "no failure";

  private final List<Link> links;
  private final Map<String, List<Integer>> ofLink = new HashMap<>();
  private final Map<String, List<Integer>> ofNode = new LinkedHashMap<>();
  private final Names linkNames;
  private final Names nodeNames;

  private Outages(NetworkInput input) {
    links = input.links().stream().map(Located::value).toList();
    input.nodes().forEach(node -> linksOfNode(node.name()));
    Map<List<String>, List<Integer>> parallel = new HashMap<>();
    for (int at = 0; at < links.size(); at++) {
      Link link = links.get(at);
      ofLink.put(link.name(), List.of(at));
      if (!link.from().isEmpty() && !link.to().isEmpty()) {
        linksOfNode(link.from()).add(at);
        linksOfNode(link.to()).add(at);
        parallel
            .computeIfAbsent(List.of(link.from(), link.to()), ends -> new ArrayList<>())
            .add(at);
      }
    }
    // Of parallel links, the k-th goes with the k-th in the other direction.
    parallel.forEach(
        (ends, forth) -> {
          List<Integer> back = parallel.getOrDefault(List.of(ends.get(1), ends.get(0)), List.of());
          for (int k = 0; k < Math.min(forth.size(), back.size()); k++) {
            ofLink.put(links.get(forth.get(k)).name(), List.of(forth.get(k), back.get(k)));
          }
        });
    linkNames = new Names(ofLink.keySet());
    nodeNames = new Names(ofNode.keySet());
  }

  public static Outages of(NetworkInput input) {
    return new Outages(input);
  }

  /**
   * Returns the links that go down with any of the named links and nodes, in the input's order.
   * Where a link and a node share a name, {@code link:} or {@code node:} in front tells them apart.
   */
  public List<String> named(List<String> names) {
    return names(names.stream().flatMap(name -> named(name).stream()).toList());
  }

  private List<Integer> named(String name) {
    List<Integer> link = link(name);
    List<Integer> node = node(name);
    if (link != null && node != null) {
      throw new InputException(
          "--down: '%s' is both a link and a node; write %s or %s"
              .formatted(name, LINK + name, NODE + name));
    }
    List<Integer> found = link != null ? link : node;
    if (found == null && (name.startsWith(LINK) || name.startsWith(NODE))) {
      String bare = name.substring(name.indexOf(':') + 1);
      found = name.startsWith(LINK) ? link(bare) : node(bare);
    }
    if (found == null) {
      throw new InputException("--down: " + unknown("link or node", name));
    }
    return found;
  }

  /** Returns the name under which {@link #named} finds a link. */
  public String spelling(String link) {
    return node(link) != null ? LINK + link : link;
  }

  /** Returns only the scenario with no failure. */
  public List<Scenario> noFailure() {
    return afterNoFailure(Map.of());
  }

  /** Returns the scenario with no failure, and then those of a caller's. */
  public List<Scenario> scenarios(Failures failures) {
    return switch (failures.scope()) {
      case LINKS -> eachLink();
      case NODES -> eachNode();
      case NAMED -> scenarios(Located.number(failures.members()), Places.ofList("failures"));
    };
  }

  /** Returns the scenario with no failure, and then those that a table names. */
  public List<Scenario> scenarios(List<Located<Failures.Member>> rows, Places places) {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    for (Located<Failures.Member> row : rows) {
      Failures.Member member = row.value();
      List<Integer> group = groups.computeIfAbsent(member.scenario(), name -> new ArrayList<>());
      group.addAll(find(this::link, "link", member.link(), places, row.place()));
      group.addAll(find(this::node, "node", member.node(), places, row.place()));
    }
    return afterNoFailure(groups);
  }

  private static List<Integer> find(
      Function<String, @Nullable List<Integer>> known,
      String what,
      String name,
      Places places,
      long place) {
    List<Integer> found = name.isEmpty() ? List.of() : known.apply(name);
    if (found == null) {
      throw places.error(place, unknown(what, name));
    }
    return found;
  }

  /** Returns the numbers of each link and its reverse, if it has one, by the first of the two. */
  public List<List<Integer>> pairs() {
    List<List<Integer>> pairs = new ArrayList<>();
    for (int at = 0; at < links.size(); at++) {
      List<Integer> pair = ofLink.getOrDefault(links.get(at).name(), List.of());
      if (Collections.min(pair) == at) {
        pairs.add(pair.stream().sorted().distinct().toList());
      }
    }
    return pairs;
  }

  /** A pair is called after its first link. */
  private List<Scenario> eachLink() {
    Map<String, List<Integer>> groups = new LinkedHashMap<>();
    pairs().forEach(pair -> groups.put(links.get(pair.get(0)).name(), pair));
    return afterNoFailure(groups);
  }

  private List<Scenario> eachNode() {
    Map<String, List<Integer>> groups = new LinkedHashMap<>(ofNode);
    groups.values().removeIf(List::isEmpty);
    if (groups.isEmpty() && !links.isEmpty()) {
      throw new InputException("no link names its ends, so no node can fail; give from and to");
    }
    return afterNoFailure(groups);
  }

  private List<Scenario> afterNoFailure(Map<String, List<Integer>> groups) {
    String intact = NO_FAILURE;
    while (groups.containsKey(intact)) {
      intact = "(" + intact + ")";
    }
    List<Scenario> scenarios = new ArrayList<>(List.of(new Scenario(intact, List.of())));
    groups.forEach((name, group) -> scenarios.add(new Scenario(name, names(group))));
    return scenarios;
  }

  private List<String> names(List<Integer> group) {
    return group.stream().sorted().distinct().map(at -> links.get(at).name()).toList();
  }

  private List<Integer> linksOfNode(String node) {
    return ofNode.computeIfAbsent(node, first -> new ArrayList<>());
  }

  private static String unknown(String what, String name) {
    return "the network has no " + what + " called '" + name + "'; check the spelling";
  }

  private @Nullable List<Integer> link(String name) {
    return ofLink.get(linkNames.respell(name));
  }

  private @Nullable List<Integer> node(String name) {
    return ofNode.get(nodeNames.respell(name));
  }
}
