package dev.weir.io.read.series;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.util.ArrayList;
import java.util.List;

/** Numbers values from 0 in the order of their first appearance. */
final class Numbering<T> {
  private final List<T> values = new ArrayList<>();
  private final Object2IntOpenHashMap<T> numbers = new Object2IntOpenHashMap<>();
  private int last;

  /**
   * Returns a value's number. Periods mostly list their demands in one order, which spares the
   * hashing.
   */
  int of(T value) {
    if (last + 1 < values.size() && values.get(last + 1).equals(value)) {
      return ++last;
    }
    last = numbers.getOrDefault(value, values.size());
    if (last == values.size()) {
      numbers.put(value, last);
      values.add(value);
    }
    return last;
  }

  List<T> values() {
    return values;
  }

  int size() {
    return values.size();
  }
}
