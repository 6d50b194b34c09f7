package dev.weir.io.read.network;

import static dev.weir.io.read.text.Text.quote;
import static dev.weir.io.read.text.Text.refusal;

import java.io.Serializable;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;

/**
 * The other names that demands may call nodes by.
 *
 * @param byId the name of the node with each id, in a file whose nodes have ids and labels
 * @param names the names of those nodes
 * @param sharedLabels for each label that several nodes have, the name of one of them
 */
public record NodeNames(
    Map<String, String> byId, Set<String> names, Map<String, String> sharedLabels)
    implements Serializable {
  static final NodeNames NONE = new NodeNames(Map.of(), Set.of(), Map.of());

  /** Names each node by its label; by its id if it has none; and by both if the label is shared. */
  static NodeNames of(Map<String, String> labelsById) {
    Map<String, Integer> uses = new HashMap<>();
    labelsById.forEach((id, label) -> uses.merge(label.isEmpty() ? id : label, 1, Integer::sum));
    Set<String> taken = new HashSet<>(uses.keySet());
    Map<String, String> byId = new HashMap<>();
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
            shared.putIfAbsent(plain, name);
          }
          byId.put(id, name);
        });
    return new NodeNames(byId, new HashSet<>(byId.values()), shared);
  }

  /** Returns the name of the node that {@code word} is the name or the id of; else {@code word}. */
  String resolve(String word) {
    if (byId.isEmpty() || names.contains(word)) {
      return word;
    }
    if (sharedLabels.containsKey(word) && !byId.containsKey(word)) {
      throw refusal(
          "several nodes have the label %s; give the node's id, or a name such as '%s'",
          quote(word), sharedLabels.get(word));
    }
    return byId.getOrDefault(word, word);
  }

  /** Returns the name of the node with an id, which must be declared. */
  String ofId(String id) {
    String name = byId.get(id);
    if (name == null) {
      throw refusal("the network declares no node %s; correct it, or add the node", quote(id));
    }
    return name;
  }
}
