package dev.weir.program;

import dev.weir.model.InputException;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Objects;

/** Blocks that products have joined into one: a union-find forest over their keys. */
final class UnionFind implements Serializable {
  /** Products between undeclared blocks are joined on the driver, so their number is limited. */
  static final int MOST_BLOCKS = 1_000_000;

  private static final long serialVersionUID = 1;

  private final HashMap<String, String> parent = new HashMap<>();

  void join(String a, String b) {
    String first = compress(a);
    String second = compress(b);
    if (!first.equals(second)) {
      // The least key is the root, whatever the order of the joins.
      boolean firstIsRoot = first.compareTo(second) < 0;
      parent.put(firstIsRoot ? second : first, firstIsRoot ? first : second);
    }
    if (parent.size() > MOST_BLOCKS) {
      throw new InputException(
          "products tie together more than "
              + MOST_BLOCKS
              + " variables that are not declared to share a block; name their blocks in the variables' block column");
    }
  }

  void joinAll(UnionFind other) {
    other.parent.forEach(this::join);
  }

  /** Points every key at its root, so that {@link #root} is quick and changes nothing. */
  void flatten() {
    List.copyOf(parent.keySet()).forEach(this::compress);
  }

  String root(String key) {
    String root = key;
    for (String next = parent.get(root); next != null; next = parent.get(root)) {
      root = next;
    }
    return root;
  }

  private String compress(String key) {
    String root = root(key);
    for (String at = key; !at.equals(root); ) {
      at = Objects.requireNonNull(parent.put(at, root));
    }
    return root;
  }
}
