package dev.weir.io.read.network;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import dev.weir.io.read.text.Text;
import dev.weir.table.Names;
import java.io.Serializable;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A network's nodes, by all that another file may call them. */
public final class NodeNames implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int MOST_WARNINGS = 5;
  private static final Pattern STRAY =
      Pattern.compile("[\\u0300-\\u036f\\p{Cf}]|^[\"',;:]++|[\".,;:]++$|(?<=\\p{L})[-_.](?=.)");

  private final List<String> all;
  private final Names names;
  private final Map<String, String> byId;
  private final Names ids;
  private final Map<String, String> sharedLabels;
  private final Map<String, List<String>> byLooseKey = new LinkedHashMap<>();

  /** Executors have none, so under Spark only a table's first rows draw a warning. */
  private transient @Nullable Consumer<String> warnings;

  private final Set<String> warned = new HashSet<>();

  /**
   * @param byId the name of the node with each id, in a file whose nodes have ids and labels
   * @param sharedLabels for each label that several nodes have, the name of one of them
   */
  private NodeNames(
      Collection<String> nodes, Map<String, String> byId, Map<String, String> sharedLabels) {
    this.all = List.copyOf(nodes);
    this.names = new Names(all);
    this.byId = byId;
    this.ids = new Names(byId.keySet());
    this.sharedLabels = sharedLabels;
    all.forEach(
        name -> byLooseKey.computeIfAbsent(looseKey(name), none -> new ArrayList<>()).add(name));
  }

  public static NodeNames of(Collection<String> nodes) {
    return new NodeNames(nodes, Map.of(), Map.of());
  }

  /** Names each node by its label; by its id if it has none; and by both if the label is shared. */
  public static NodeNames of(Map<String, String> labelsById) {
    Map<String, Integer> uses = new HashMap<>();
    labelsById.forEach((id, label) -> uses.merge(label.isEmpty() ? id : label, 1, Integer::sum));
    Set<String> taken = new HashSet<>(uses.keySet());
    Map<String, String> byId = new LinkedHashMap<>();
    Map<String, String> shared = new HashMap<>();
    labelsById.forEach(
        (id, label) -> {
          String plain = label.isEmpty() ? id : label;
          String name = plain;
          if (uses.getOrDefault(plain, 0) > 1) {
            name = plain + "#" + id;
            while (!taken.add(name)) {
              name += "#";
            }
            shared.putIfAbsent(Names.key(plain), name);
          }
          byId.put(id, name);
        });
    return new NodeNames(byId.values(), byId, shared);
  }

  /**
   * Warns of nodes that may be one node, and from now on of each word that is taken for another.
   */
  void watch(String file, Consumer<String> sink) {
    warnings = sink;
    all.stream()
        .collect(
            Collectors.groupingBy(NodeNames::appearance, LinkedHashMap::new, Collectors.toList()))
        .values()
        .stream()
        .filter(alike -> alike.size() > 1)
        .limit(MOST_WARNINGS)
        .forEach(
            alike ->
                sink.accept(
                    Text.fill(
                        "%s: the nodes %s and %s differ only in case, spacing or spelling, and were kept apart; if they are one node, spell it one way",
                        file, quote(alike.get(0)), quote(alike.get(1)))));
  }

  public int count() {
    return all.size();
  }

  /** Returns whether {@code word} stands for a node. */
  public boolean has(String word) {
    return exact(word) != null
        || byLooseKey.containsKey(looseKey(word))
        || sharedLabels.containsKey(Names.key(word));
  }

  /** Returns the name of the node that {@code word} stands for; else {@code word}. */
  public String resolve(String word) {
    String name = exact(word);
    if (name != null) {
      return name;
    }
    String one = sharedLabels.get(Names.key(word));
    if (one != null) {
      throw refusal(
          "several nodes have the label %s; give the node's id, or a name such as '%s'",
          quote(word), one);
    }
    return loosely(word);
  }

  /** Warns now of a word that {@link #resolve} would warn of. */
  public void warnOf(String word) {
    if (exact(word) == null) {
      loosely(word);
    }
  }

  /** Returns the name of the node with an id, which must be declared. */
  public String ofId(String id) {
    String name = byId.get(ids.respell(id));
    if (name == null) {
      throw refusal("the network declares no node %s; correct it, or add the node", quote(id));
    }
    return name;
  }

  /** As {@link #resolve}, but an id comes before a name. */
  public String resolveId(String id) {
    String name = byId.get(id);
    return name == null ? resolve(id) : name;
  }

  /**
   * Returns the nodes in the order of their numbers, if names or ids count from 0 or 1; else none.
   */
  public List<String> numbered() {
    for (Names numbers : List.of(names, ids)) {
      for (int first = 0; first <= 1; first++) {
        List<String> words =
            IntStream.range(first, first + count()).mapToObj(String::valueOf).toList();
        if (words.stream().allMatch(word -> numbers.find(word) != null)) {
          return words.stream().map(numbers.equals(names) ? names::respell : this::ofId).toList();
        }
      }
    }
    return List.of();
  }

  private @Nullable String exact(String word) {
    String name = names.find(word);
    return name != null ? name : byId.get(ids.respell(word));
  }

  private String loosely(String word) {
    List<String> alike = byLooseKey.getOrDefault(looseKey(word), List.of());
    if (alike.size() != 1) {
      return word;
    }
    warn(word, alike.get(0));
    return alike.get(0);
  }

  private synchronized void warn(String word, String name) {
    if (warnings != null && warned.size() < MOST_WARNINGS && warned.add(word)) {
      String more = warned.size() == MOST_WARNINGS ? ", as is any other such" : "";
      warnings.accept(
          Text.fill(
              "%s is taken for the network's node %s, from which it differs only in case or spacing%s",
              quote(word), quote(name), more));
    }
  }

  /** Returns a name without its accents, the width of its letters, and stray marks at its ends. */
  private static String appearance(String name) {
    String bare =
        STRAY
            .matcher(Normalizer.normalize(looseKey(name), Normalizer.Form.NFKD))
            .replaceAll("")
            .toUpperCase(Locale.ROOT);
    return bare.isEmpty() ? name : bare;
  }

  private static String looseKey(String name) {
    // By way of capitals, ß meets SS.
    return String.join("", Text.split(Names.plain(name))).toUpperCase(Locale.ROOT);
  }
}
