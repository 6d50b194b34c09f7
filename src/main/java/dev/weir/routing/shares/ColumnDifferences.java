package dev.weir.routing.shares;

import dev.weir.routing.graph.Spread;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.Int2ObjectLinkedOpenHashMap;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.List;
import java.util.function.IntPredicate;

/**
 * Where some columns of one demand differ. Moving shares among them changes no other link.
 *
 * @param links the links that they do not all load alike
 * @param fractions for each of those and then each column, its fraction less the least of them
 */
record ColumnDifferences(int[] links, double[] fractions) {
  /** Compares columns on the links that pass a test. */
  static ColumnDifferences of(List<Column> columns, IntPredicate wanted) {
    int count = columns.size();
    Int2ObjectLinkedOpenHashMap<double[]> byLink = new Int2ObjectLinkedOpenHashMap<>();
    for (int c = 0; c < count; c++) {
      Spread spread = columns.get(c).spread();
      for (int i = 0; i < spread.links().length; i++) {
        if (wanted.test(spread.links()[i])) {
          byLink.computeIfAbsent(spread.links()[i], link -> new double[count])[c] +=
              spread.fractions()[i];
        }
      }
    }
    IntArrayList links = new IntArrayList();
    DoubleArrayList fractions = new DoubleArrayList();
    for (int link : byLink.keySet().toIntArray()) {
      double[] own = byLink.get(link);
      double least = own[0];
      double most = own[0];
      for (double fraction : own) {
        least = Math.min(least, fraction);
        most = Math.max(most, fraction);
      }
      if (most > least) {
        links.add(link);
        for (double fraction : own) {
          fractions.add(fraction - least);
        }
      }
    }
    return new ColumnDifferences(links.toIntArray(), fractions.toDoubleArray());
  }

  /** Of two columns, returns how much more the second puts on the i-th link than the first. */
  double rise(int i) {
    return fractions[2 * i + 1] - fractions[2 * i];
  }

  /** Moves a share of some volumes from the first of two columns to the second. */
  void move(double share, double[] volumes, PeriodLoads loads) {
    for (int i = 0; i < links.length; i++) {
      loads.add(links[i], share * rise(i), volumes);
    }
  }
}
