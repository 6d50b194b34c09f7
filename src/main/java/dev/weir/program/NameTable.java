package dev.weir.program;

import dev.weir.binary.Texts;
import java.util.List;
import java.util.function.Function;

/** The names and places of a shard's variables or local rows, in the shard's order. */
record NameTable(Texts names, long[] places) {
  static <T> NameTable of(
      List<T> items, Function<T, String> name, java.util.function.ToLongFunction<T> place) {
    Texts.Builder names = new Texts.Builder();
    items.forEach(item -> names.add(name.apply(item)));
    return new NameTable(names.build(), items.stream().mapToLong(place).toArray());
  }

  int count() {
    return places.length;
  }
}
