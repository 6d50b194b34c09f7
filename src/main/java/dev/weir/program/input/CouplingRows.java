package dev.weir.program.input;

import it.unimi.dsi.fastutil.objects.Object2IntOpenHashMap;
import java.io.Serializable;
import java.util.Comparator;
import java.util.List;

/**
 * The rows that tie blocks together, in the input's order. The driver and every shard know them.
 */
public final class CouplingRows implements Serializable {
  private static final long serialVersionUID = 1;

  final String[] names;
  final long[] places;
  final double[] lower;
  final double[] upper;

  /** Each row's price in the result that the run starts from, or 0. */
  final double[] earlierPrice;

  private final Object2IntOpenHashMap<String> numbers = new Object2IntOpenHashMap<>();

  CouplingRows(List<OwnedRow> found) {
    List<OwnedRow> rows = found.stream().sorted(Comparator.comparingLong(OwnedRow::place)).toList();
    names = rows.stream().map(OwnedRow::name).toArray(String[]::new);
    places = rows.stream().mapToLong(OwnedRow::place).toArray();
    lower = rows.stream().mapToDouble(OwnedRow::lower).toArray();
    upper = rows.stream().mapToDouble(OwnedRow::upper).toArray();
    earlierPrice = rows.stream().mapToDouble(OwnedRow::earlierPrice).toArray();
    numbers.defaultReturnValue(-1);
    for (int k = 0; k < names.length; k++) {
      numbers.put(names[k], k);
    }
  }

  public double[] lower() {
    return lower;
  }

  public double[] upper() {
    return upper;
  }

  public String[] names() {
    return names;
  }

  public long[] places() {
    return places;
  }

  public double[] earlierPrice() {
    return earlierPrice;
  }

  public int count() {
    return names.length;
  }

  /** Returns a row's number, or −1 if it is not a coupling row. */
  public int number(String name) {
    return numbers.getInt(name);
  }
}
