package dev.weir.io.read.network;

import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.table.Located;
import dev.weir.table.Names;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;

/**
 * A network's directed links, each with a name.
 *
 * @param reverses for each duplex link's name, the name of its other direction
 */
public record Links(List<Located<Link>> all, Map<String, String> reverses) {
  private static final String REVERSE = "_rev";

  /** Names the edges that have no name, fills in the defaults, and adds the reverse links. */
  public static Links of(ParsedNetwork network, LinkDefaults defaults, Consumer<String> warnings) {
    List<Located<Edge>> edges = network.edges();
    if (edges.isEmpty()) {
      String cure =
          network.demands() == null ? "list at least one" : "a traffic matrix goes with --demands";
      throw new InputException(network.name() + ": there are no links in it; " + cure);
    }
    network.nodeNames().watch(network.name(), warnings);
    Namer namer = new Namer();
    edges.forEach(edge -> namer.taken.add(edge.value().name()));
    List<String> names = new ArrayList<>();
    for (Located<Edge> row : edges) {
      Edge edge = row.value();
      names.add(edge.name().isEmpty() ? namer.claim(pair(edge.from(), edge.to())) : edge.name());
    }
    Links links = new Links(new ArrayList<>(), new HashMap<>());
    for (int index = 0; index < edges.size(); index++) {
      Located<Edge> row = edges.get(index);
      try {
        links.add(row, names.get(index), namer, defaults);
      } catch (IllegalArgumentException fault) {
        throw network.places().error(row.place(), String.valueOf(fault.getMessage()));
      }
    }
    if (defaults.duplex()
        && edges.stream().noneMatch(edge -> edge.value().duplex())
        && listsEveryReverse(
            edges.stream().map(edge -> List.of(edge.value().from(), edge.value().to())).toList())) {
      warnings.accept(
          network.name() + " already lists each link's reverse, so --duplex doubles the links");
    }
    return links;
  }

  public Names names() {
    return new Names(all.stream().map(link -> link.value().name()).toList());
  }

  /** Returns the name of an unnamed link or demand. */
  public static String pair(String from, String to) {
    return from + "->" + to;
  }

  /** Returns whether, for each pair of ends, the opposite pair is there too. */
  public static boolean listsEveryReverse(List<List<String>> ends) {
    Set<List<String>> listed = new HashSet<>(ends);
    return ends.stream().allMatch(pair -> listed.contains(List.of(pair.get(1), pair.get(0))));
  }

  private void add(Located<Edge> row, String name, Namer namer, LinkDefaults defaults) {
    Edge edge = row.value();
    all.add(new Located<>(edge.toLink(name, false, defaults), row.place()));
    if ((edge.duplex() || defaults.duplex()) && !edge.from().equals(edge.to())) {
      String reverse =
          namer.claim(edge.name().isEmpty() ? pair(edge.to(), edge.from()) : name + REVERSE);
      all.add(new Located<>(edge.toLink(reverse, true, defaults), row.place() + 1));
      reverses.put(name, reverse);
    }
  }

  /** Hands out names that are not taken: a, then a#2, a#3. */
  private static final class Namer {
    private final Set<String> taken = new HashSet<>();
    private final Map<String, Integer> counts = new HashMap<>();

    String claim(String wanted) {
      String base = wanted.replace('|', '/');
      String name;
      do {
        int count = counts.merge(base, 1, Integer::sum);
        name = count == 1 ? base : base + "#" + count;
      } while (!taken.add(name));
      return name;
    }
  }
}
