package dev.weir.table;

import dev.weir.binary.Codec;
import dev.weir.engine.Parts;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/**
 * A row and where it came from.
 *
 * @param value the row
 * @param place its position, from {@link Places#of}; sorting by it gives the input's order
 */
public record Located<T>(T value, long place) implements Serializable {
  /** Returns a codec for located rows. */
  public static <T> Codec<Located<T>> codec(Codec<T> values) {
    return Codec.of(
        (row, out) -> values.write(row.value, out.count(row.place)),
        in -> {
          long place = in.longCount();
          return new Located<>(values.read(in), place);
        });
  }

  /** Numbers the rows of a list from 1. */
  public static <T> List<Located<T>> number(List<T> values) {
    List<Located<T>> rows = new ArrayList<>(values.size());
    values.forEach(value -> rows.add(new Located<>(value, Places.of(0, rows.size() + 1L, 0))));
    return rows;
  }

  /** Returns the values of all parts in the input's order; for the local engine. */
  public static <T> List<T> inOrder(Parts<Located<T>> parts) {
    List<Located<T>> rows = parts.collect();
    rows.sort(Comparator.comparingLong(Located::place));
    return rows.stream().map(Located::value).toList();
  }
}
