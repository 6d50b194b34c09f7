package dev.weir.kernel.period;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;

/**
 * Some pairs of a link and a period, numbered by link and then by period.
 *
 * @param first where each link's rows begin, and then their count
 * @param period each row's period
 */
public record PeriodRows(int[] first, int[] period) implements Serializable {
  /** Chooses rows. */
  public interface Filter {
    boolean test(int link, int period);
  }

  /** Returns no rows. */
  public static PeriodRows none(int links) {
    return new PeriodRows(new int[links + 1], new int[0]);
  }

  /** Returns the rows that pass a test. */
  public static PeriodRows where(int links, int periods, Filter filter) {
    int[] first = new int[links + 1];
    IntArrayList chosen = new IntArrayList();
    for (int link = 0; link < links; link++) {
      for (int t = 0; t < periods; t++) {
        if (filter.test(link, t)) {
          chosen.add(t);
        }
      }
      first[link + 1] = chosen.size();
    }
    return new PeriodRows(first, chosen.toIntArray());
  }

  public int links() {
    return first.length - 1;
  }

  public int count() {
    return period.length;
  }

  /** Returns how many rows a link has. */
  public int count(int link) {
    return first[link + 1] - first[link];
  }

  /** Returns an array for each link, with a 0 for each of its rows. */
  double[][] zerosByLink() {
    double[][] zeros = new double[links()][];
    Arrays.setAll(zeros, link -> new double[count(link)]);
    return zeros;
  }

  /** Returns whether a link has any row. */
  public boolean has(int link) {
    return first[link] < first[link + 1];
  }

  /** Returns a row's number, or a negative number if it is not among these. */
  public int find(int link, int t) {
    return Arrays.binarySearch(period, first[link], first[link + 1], t);
  }

  /** Returns each row's link. */
  public int[] link() {
    int[] link = new int[count()];
    for (int l = 0; l < links(); l++) {
      Arrays.fill(link, first[l], first[l + 1], l);
    }
    return link;
  }

  /** Returns the number that each row has among {@code others}, or a negative number. */
  public int[] among(PeriodRows others) {
    int[] link = link();
    int[] numbers = new int[count()];
    Arrays.setAll(numbers, row -> others.find(link[row], period[row]));
    return numbers;
  }

  /**
   * Returns these rows, with so many more for each link that has any, numbered from {@code next}.
   */
  PeriodRows withMore(int next, int more) {
    int[] begins = new int[first.length];
    IntArrayList all = new IntArrayList();
    for (int link = 0; link < links(); link++) {
      all.addElements(all.size(), period, first[link], first[link + 1] - first[link]);
      for (int j = 0; j < more && has(link); j++) {
        all.add(next + j);
      }
      begins[link + 1] = all.size();
    }
    return new PeriodRows(begins, all.toIntArray());
  }

  /** Returns the rows that are among these or the others. */
  public PeriodRows union(PeriodRows others) {
    int[] begins = new int[first.length];
    IntArrayList all = new IntArrayList();
    for (int link = 0; link < links(); link++) {
      int own = first[link];
      int other = others.first[link];
      while (own < first[link + 1] || other < others.first[link + 1]) {
        int a = own < first[link + 1] ? period[own] : Integer.MAX_VALUE;
        int b = other < others.first[link + 1] ? others.period[other] : Integer.MAX_VALUE;
        all.add(Math.min(a, b));
        own += a <= b ? 1 : 0;
        other += b <= a ? 1 : 0;
      }
      begins[link + 1] = all.size();
    }
    return new PeriodRows(begins, all.toIntArray());
  }

  public void save(Packer out) {
    out.counts(first).counts(period);
  }

  public static PeriodRows restore(Unpacker in) {
    return new PeriodRows(in.counts(), in.counts());
  }
}
