package dev.weir.program;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The rows that tie blocks together, in the input's order. The driver and every shard know them.
 */
final class CouplingRows implements Serializable {
  private static final long serialVersionUID = 1;

  final String[] names;
  final long[] places;
  final double[] lower;
  final double[] upper;

  /** Each row's price in the result that the run starts from, or 0. */
  final double[] earlierPrice;

  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

  /** A coupling row on its way to the driver. */
  record Found(String name, long place, double lower, double upper, double earlierPrice)
      implements Serializable {}

  CouplingRows(List<Found> found) {
    List<Found> rows = found.stream().sorted(Comparator.comparingLong(Found::place)).toList();
    names = rows.stream().map(Found::name).toArray(String[]::new);
    places = rows.stream().mapToLong(Found::place).toArray();
    lower = rows.stream().mapToDouble(Found::lower).toArray();
    upper = rows.stream().mapToDouble(Found::upper).toArray();
    earlierPrice = rows.stream().mapToDouble(Found::earlierPrice).toArray();
    numbers.defaultReturnValue(-1);
    for (int k = 0; k < names.length; k++) {
      numbers.put(names[k], k);
    }
  }

  int count() {
    return names.length;
  }

  /** Returns a row's number, or −1 if it is not a coupling row. */
  int number(String name) {
    return numbers.getInt(name);
  }
}
