package dev.weir.kernel.demand;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The links of many paths: a matrix of ones, with 16-bit link numbers where they fit. */
public final class LinkLists {
  private static final int NARROW_LINKS = 1 << 16;

  /**
   * Within each window of this many paths, those of one length are stored together. The processor
   * then predicts where the inner loops end, and still reads the links from front to back.
   */
  static final int WINDOW = 1024;

  private static final int LONGEST_SORTED = 127;

  /** Each path's place among those of its window. */
  private final char[] slot;

  /** Where the links of the path in each place begin, and then their count. */
  private final int[] start;

  private final char[] narrow;
  private final int[] wide;
  private final boolean isNarrow;

  /** Copies the paths that lie between {@code from} and {@code to} in one of the two arrays. */
  private LinkLists(int[] from, int[] to, char[] narrowLinks, int[] wideLinks, boolean isNarrow) {
    this.isNarrow = isNarrow;
    this.slot = new char[from.length];
    this.start = new int[from.length + 1];
    for (int window = 0; window < slot.length; window += WINDOW) {
      sortByLength(window, from, to);
    }
    this.narrow = new char[isNarrow ? entries() : 0];
    this.wide = new int[isNarrow ? 0 : entries()];
    for (int window = 0; window < slot.length; window += WINDOW) {
      copy(window, from, to, narrowLinks, wideLinks);
    }
  }

  private void sortByLength(int window, int[] from, int[] to) {
    int[] next = new int[LONGEST_SORTED + 2];
    int last = window + length(window);
    for (int path = window; path < last; path++) {
      next[Math.min(LONGEST_SORTED, to[path] - from[path]) + 1]++;
    }
    for (int hops = 1; hops < next.length; hops++) {
      next[hops] += next[hops - 1];
    }
    for (int path = window; path < last; path++) {
      int hops = to[path] - from[path];
      slot[path] = (char) next[Math.min(LONGEST_SORTED, hops)]++;
      start[window + slot[path] + 1] = hops;
    }
    for (int place = window; place < last; place++) {
      start[place + 1] += start[place];
    }
  }

  private void copy(int window, int[] from, int[] to, char[] narrowLinks, int[] wideLinks) {
    for (int path = window, last = window + length(window); path < last; path++) {
      int at = start[window + slot[path]];
      if (isNarrow) {
        System.arraycopy(narrowLinks, from[path], narrow, at, to[path] - from[path]);
      } else {
        System.arraycopy(wideLinks, from[path], wide, at, to[path] - from[path]);
      }
    }
  }

  public int paths() {
    return start.length - 1;
  }

  public int entries() {
    return start[paths()];
  }

  public int hops(int path) {
    int place = place(path);
    return start[place + 1] - start[place];
  }

  public int link(int path, int hop) {
    int entry = start[place(path)] + hop;
    return isNarrow ? narrow[entry] : wide[entry];
  }

  private int place(int path) {
    return (path & -WINDOW) + slot[path];
  }

  public int[] links(int path) {
    int[] links = new int[hops(path)];
    for (int hop = 0; hop < links.length; hop++) {
      links[hop] = link(path, hop);
    }
    return links;
  }

  /** Writes the sum of {@code perLink} along each path. */
  public void sum(double[] perLink, double[] perPath) {
    sum(perLink, perPath, 0);
  }

  /** Does the same for the paths from {@code from} on, which is a multiple of {@link #WINDOW}. */
  void sum(double[] perLink, double[] perPath, int from) {
    double[] perPlace = new double[length(0)];
    for (int window = from; window < slot.length; window += WINDOW) {
      sum(window, perLink, perPlace);
      unsort(window, perPlace, perPath);
    }
  }

  // One window a call, here and below, so that the compiler takes up these loops early in a run.
  private void sum(int window, double[] perLink, double[] perPlace) {
    int e = start[window];
    for (int i = 0, length = length(window); i < length; i++) {
      double sum = 0;
      for (int end = start[window + i + 1]; e != end; e++) {
        sum += perLink[isNarrow ? narrow[e] : wide[e]];
      }
      perPlace[i] = sum;
    }
  }

  /** Adds each path's amount to each of its links. */
  public void add(double[] perPath, double[] perLink) {
    add(perPath, perLink, 0, paths());
  }

  /** Does the same for a range of paths that splits no {@link #WINDOW}. */
  void add(double[] perPath, double[] perLink, int from, int to) {
    double[] perPlace = new double[length(0)];
    for (int window = from; window < to; window += WINDOW) {
      sort(window, perPath, perPlace);
      add(window, perPlace, perLink);
    }
  }

  /**
   * Returns what each of some amounts adds up to on each of {@code count} links, one after another.
   */
  public double[] loads(int count, double[]... amounts) {
    double[] all = new double[amounts.length * count];
    for (int i = 0; i < amounts.length; i++) {
      double[] perLink = new double[count];
      add(amounts[i], perLink);
      System.arraycopy(perLink, 0, all, i * count, count);
    }
    return all;
  }

  private void add(int window, double[] perPlace, double[] perLink) {
    int e = start[window];
    for (int i = 0, length = length(window); i < length; i++) {
      double amount = perPlace[i];
      for (int end = start[window + i + 1]; e != end; e++) {
        perLink[isNarrow ? narrow[e] : wide[e]] += amount;
      }
    }
  }

  /** Returns the least of {@code perLink}, none of which is negative, along each path. */
  public double[] least(double[] perLink) {
    // Such numbers have the order of their bits, which compare several times as fast.
    long[] bits = new long[perLink.length];
    for (int l = 0; l < bits.length; l++) {
      bits[l] = Double.doubleToRawLongBits(perLink[l] + 0.0);
    }
    double[] perPlace = new double[length(0)];
    double[] perPath = new double[paths()];
    for (int window = 0; window < slot.length; window += WINDOW) {
      least(window, bits, perPlace);
      unsort(window, perPlace, perPath);
    }
    return perPath;
  }

  private void least(int window, long[] perLink, double[] perPlace) {
    int e = start[window];
    for (int i = 0, length = length(window); i < length; i++) {
      long least = Long.MAX_VALUE;
      for (int end = start[window + i + 1]; e != end; e++) {
        long excess = perLink[isNarrow ? narrow[e] : wide[e]] - least;
        least += excess & (excess >> 63);
      }
      perPlace[i] = Double.longBitsToDouble(least);
    }
  }

  private void sort(int window, double[] perPath, double[] perPlace) {
    for (int path = window, last = window + length(window); path < last; path++) {
      perPlace[slot[path]] = perPath[path];
    }
  }

  private void unsort(int window, double[] perPlace, double[] perPath) {
    for (int path = window, last = window + length(window); path < last; path++) {
      perPath[path] = perPlace[slot[path]];
    }
  }

  private int length(int window) {
    return Math.min(WINDOW, slot.length - window);
  }

  /** Returns the given paths alone, in the given order. */
  public LinkLists select(int[] paths) {
    int[] from = new int[paths.length];
    int[] to = new int[paths.length];
    for (int i = 0; i < paths.length; i++) {
      int place = place(paths[i]);
      from[i] = start[place];
      to[i] = start[place + 1];
    }
    return new LinkLists(from, to, narrow, wide, isNarrow);
  }

  /** Collects paths, none of which may be empty. */
  public static final class Builder {
    private final boolean isNarrow;
    private final IntArrayList start = new IntArrayList(new int[] {0});
    private char[] narrow = new char[0];
    private int[] wide = new int[0];
    private int entries;

    /** Starts lists over a network of {@code links} links. */
    public Builder(int links) {
      this.isNarrow = links <= NARROW_LINKS;
    }

    public int paths() {
      return start.size() - 1;
    }

    public void add(int[] links) {
      room(links.length);
      for (int link : links) {
        if (isNarrow) {
          narrow[entries++] = (char) link;
        } else {
          wide[entries++] = link;
        }
      }
      start.add(entries);
    }

    /** Adds a path of other lists over the same network. */
    public void add(LinkLists from, int path) {
      int hops = from.hops(path);
      int at = from.start[from.place(path)];
      room(hops);
      if (isNarrow) {
        System.arraycopy(from.narrow, at, narrow, entries, hops);
      } else {
        System.arraycopy(from.wide, at, wide, entries, hops);
      }
      entries += hops;
      start.add(entries);
    }

    private void room(int more) {
      int needed = Math.addExact(entries, more);
      if (needed > narrow.length + wide.length) {
        int length = (int) Math.min(Integer.MAX_VALUE - 8, 2L * needed);
        narrow = Arrays.copyOf(narrow, isNarrow ? length : 0);
        wide = Arrays.copyOf(wide, isNarrow ? 0 : length);
      }
    }

    public LinkLists build() {
      int[] bounds = start.elements();
      return new LinkLists(
          Arrays.copyOf(bounds, paths()),
          Arrays.copyOfRange(bounds, 1, paths() + 1),
          narrow,
          wide,
          isNarrow);
    }
  }
}
