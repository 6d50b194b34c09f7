package dev.weir.program.input;

import dev.weir.binary.Codec;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Parts;
import dev.weir.model.InputException;
import dev.weir.table.Keyed;
import dev.weir.table.Located;
import java.io.Serializable;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.IntFunction;

/**
 * Gives each variable the key of its block, which decides its shard. Blocks that products tie
 * together share the least of their keys, by a union-find forest.
 */
public final class BlockKeys implements Serializable {
  /** Products between undeclared blocks are joined on the driver, so their number is limited. */
  static final int MOST_BLOCKS = 1_000_000;

  private static final long serialVersionUID = 1;

  private final HashMap<String, String> parent = new HashMap<>();

  // The first letter keeps the kinds of keys apart.

  static String ofBlock(String name) {
    return "b" + name;
  }

  static String ofRow(String name) {
    return "r" + name;
  }

  /**
   * Returns the key of a variable's component or block, or its own, whatever products there are.
   */
  static String declared(ColumnBatch batch, int variable) {
    int component = batch.components.get(variable);
    if (component != ColumnBatch.NO_COMPONENT) {
      return "c" + component;
    }
    String block = batch.blocks.get(variable);
    return block == null ? "v" + batch.names.get(variable) : ofBlock(block);
  }

  /** Returns the keys of a batch's variables. */
  public IntFunction<String> of(ColumnBatch batch) {
    String[] byBlock = new String[batch.blocks.dictionary().count()];
    return j -> {
      int block = batch.blocks.code(j);
      if (block == NameColumn.BLANK) {
        return root(declared(batch, j));
      }
      if (byBlock[block] == null) {
        byBlock[block] = root(declared(batch, j));
      }
      return byBlock[block];
    };
  }

  /** Finds the blocks that products tie together, in the parts of a {@link VariableJoin}. */
  static BlockKeys tiedByProducts(Parts<ColumnBatch> columns, TablePlaces places) {
    Codec<Keyed<Located<String>>> codec =
        Keyed.codec(Located.codec(Codec.<String>of((key, out) -> out.text(key), Unpacker::text)));
    BlockKeys keys = new BlockKeys();
    columns
        .<Keyed<Located<String>>>mapParts(
            (index, part, out) -> part.forEach(batch -> secondFactors(batch, out)))
        // The columns were parted by variable too, so each second factor meets its declaration.
        .shuffleByKey(columns.count(), Keyed::key, codec)
        .<ColumnBatch, BlockKeys>zipParts(
            columns,
            (index, seconds, part, out) -> {
              List<Keyed<Located<String>>> wanted = seconds.toList();
              if (!wanted.isEmpty()) {
                part.forEach(batch -> out.accept(tie(wanted, batch, places)));
              }
            })
        .collect()
        .forEach(partial -> partial.parent.forEach(keys::join));
    // Once every key points at its root, looking one up is quick and changes nothing.
    List.copyOf(keys.parent.keySet()).forEach(keys::compress);
    return keys;
  }

  /** Gives the key of each product's first factor, under the name of its second. */
  private static void secondFactors(ColumnBatch batch, Consumer<Keyed<Located<String>>> out) {
    int count = batch.hasProducts() ? batch.variableCount() : 0;
    for (int j = 0; j < count; j++) {
      for (int t = batch.termStart(j); t < batch.termEnd(j); t++) {
        String second = batch.variable2(t);
        if (second != null && !second.equals(batch.names.get(j))) {
          out.accept(new Keyed<>(second, new Located<>(declared(batch, j), batch.termPlace(t))));
        }
      }
    }
  }

  private static BlockKeys tie(
      List<Keyed<Located<String>>> seconds, ColumnBatch batch, TablePlaces places) {
    Map<String, String> declared = new HashMap<>();
    for (int j = 0; j < batch.variableCount(); j++) {
      declared.put(batch.names.get(j), declared(batch, j));
    }
    BlockKeys keys = new BlockKeys();
    for (Keyed<Located<String>> second : seconds) {
      String key = declared.get(second.key());
      if (key == null) {
        throw places.unknownVariable(second.value().place(), second.key());
      }
      keys.join(key, second.value().value());
    }
    return keys;
  }

  /** Returns whether any product ties two blocks together. */
  boolean hasTies() {
    return !parent.isEmpty();
  }

  private void join(String a, String b) {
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

  /** Returns the key that a declared one has become. */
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
