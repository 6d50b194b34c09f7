package dev.weir.verify.program;

import dev.weir.binary.Codec;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.model.InputException;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/**
 * Rows that have been moved to the parts of their keys, so that they can be joined.
 *
 * @param parts the rows
 * @param key gives a row's key
 */
record KeyedParts<T>(Parts<T> parts, Parts.RowFunction<T, String> key) {
  static <T> KeyedParts<T> of(
      Parts<T> rows, Parts.RowFunction<T, String> key, Codec<T> codec, int count) {
    return new KeyedParts<>(rows.shuffleByKey(count, key, codec), key);
  }

  /** Work on the rows of two tables that have one key. */
  interface KeyWork<T, U, V> extends Serializable {
    void apply(String key, List<T> left, List<U> right, Consumer<V> out);
  }

  /** Work on one row, and the one that it refers to. */
  interface RowWork<T, U, V> extends Serializable {
    void apply(T row, U found, Consumer<V> out);
  }

  /** Goes through every key that either table has. A task holds its part of both. */
  <U, V> Parts<V> groupWith(KeyedParts<U> other, KeyWork<T, U, V> work) {
    Parts.RowFunction<T, String> leftKey = key;
    Parts.RowFunction<U, String> rightKey = other.key;
    return parts.zipParts(
        other.parts,
        (index, left, right, out) -> {
          Map<String, List<T>> ours = group(left, leftKey);
          Map<String, List<U>> theirs = group(right, rightKey);
          ours.forEach(
              (name, rows) -> work.apply(name, rows, theirs.getOrDefault(name, List.of()), out));
          theirs.keySet().removeAll(ours.keySet());
          theirs.forEach((name, rows) -> work.apply(name, List.of(), rows, out));
        });
  }

  /** Finds each row's key in a table, of which alone a task holds its part. */
  <U, V> Parts<V> lookUp(KeyedParts<U> table, RowWork<T, U, V> work) {
    Parts.RowFunction<T, String> rowKey = key;
    Parts.RowFunction<U, String> tableKey = table.key;
    return parts.zipParts(
        table.parts,
        (index, rows, entries, out) -> {
          Map<String, U> byKey = index(entries, tableKey);
          rows.forEach(row -> work.apply(row, find(byKey, rowKey.apply(row)), out));
        });
  }

  static <T> Map<String, T> index(Part<T> rows, Parts.RowFunction<T, String> key) {
    Map<String, T> byKey = new LinkedHashMap<>();
    rows.forEach(row -> byKey.put(key.apply(row), row));
    return byKey;
  }

  static <T> T find(Map<String, T> byKey, String name) {
    T found = byKey.get(name);
    if (found == null) {
      throw new InputException("a term names '" + name + "', which the program does not declare");
    }
    return found;
  }

  private static <T> Map<String, List<T>> group(Part<T> rows, Parts.RowFunction<T, String> key) {
    Map<String, List<T>> groups = new LinkedHashMap<>();
    rows.forEach(
        row -> groups.computeIfAbsent(key.apply(row), name -> new ArrayList<>(1)).add(row));
    return groups;
  }
}
