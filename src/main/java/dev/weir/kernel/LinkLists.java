package dev.weir.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The links of many paths: a matrix of ones, with 16-bit link numbers where they fit. */
public final class LinkLists {
  private static final int NARROW_LINKS = 1 << 16;

  /**
   * Within each window of this many paths, those of one length are taken together. The processor
   * then predicts where the inner loops end, which makes them three times as fast.
   */
  private static final int WINDOW = 1024;

  private static final int LONGEST_SORTED = 127;

  private final char[] order;
  private final int[] start;
  private final char[] narrow;
  private final int[] wide;
  private final boolean isNarrow;

  private LinkLists(int[] start, char[] narrow, int[] wide, boolean isNarrow) {
    this.start = start;
    this.narrow = narrow;
    this.wide = wide;
    this.isNarrow = isNarrow;
    this.order = new char[paths()];
    for (int window = 0; window < order.length; window += WINDOW) {
      sortByLength(window);
    }
  }

  public int paths() {
    return start.length - 1;
  }

  public int entries() {
    return start[paths()];
  }

  public int hops(int path) {
    return start[path + 1] - start[path];
  }

  public int link(int path, int hop) {
    return isNarrow ? narrow[start[path] + hop] : wide[start[path] + hop];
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
    for (int window = 0; window < order.length; window += WINDOW) {
      sum(window, perLink, perPath);
    }
  }

  // One window a call, here and below, so that the compiler takes up these loops early in a run.
  private void sum(int window, double[] perLink, double[] perPath) {
    for (int i = window, last = windowEnd(window); i < last; i++) {
      int path = window + order[i];
      double sum = 0;
      for (int e = start[path], end = start[path + 1]; e != end; e++) {
        sum += perLink[isNarrow ? narrow[e] : wide[e]];
      }
      perPath[path] = sum;
    }
  }

  /** Adds each path's amount to each of its links. */
  public void add(double[] perPath, double[] perLink) {
    for (int window = 0; window < order.length; window += WINDOW) {
      add(window, perPath, perLink);
    }
  }

  private void add(int window, double[] perPath, double[] perLink) {
    for (int i = window, last = windowEnd(window); i < last; i++) {
      int path = window + order[i];
      double amount = perPath[path];
      for (int e = start[path], end = start[path + 1]; e != end; e++) {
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
    double[] perPath = new double[paths()];
    for (int window = 0; window < order.length; window += WINDOW) {
      least(window, bits, perPath);
    }
    return perPath;
  }

  private void least(int window, long[] perLink, double[] perPath) {
    for (int i = window, last = windowEnd(window); i < last; i++) {
      int path = window + order[i];
      long least = Long.MAX_VALUE;
      for (int e = start[path], end = start[path + 1]; e != end; e++) {
        long excess = perLink[isNarrow ? narrow[e] : wide[e]] - least;
        least += excess & (excess >> 63);
      }
      perPath[path] = Double.longBitsToDouble(least);
    }
  }

  private int windowEnd(int window) {
    return Math.min(order.length, window + WINDOW);
  }

  private void sortByLength(int window) {
    int[] next = new int[LONGEST_SORTED + 2];
    int last = windowEnd(window);
    for (int path = window; path < last; path++) {
      next[Math.min(LONGEST_SORTED, start[path + 1] - start[path]) + 1]++;
    }
    for (int hops = 1; hops < next.length; hops++) {
      next[hops] += next[hops - 1];
    }
    for (int path = window; path < last; path++) {
      order[window + next[Math.min(LONGEST_SORTED, start[path + 1] - start[path])]++] =
          (char) (path - window);
    }
  }

  /** Returns the given paths alone, in the given order. */
  public LinkLists select(int[] paths) {
    int[] starts = new int[paths.length + 1];
    for (int i = 0; i < paths.length; i++) {
      starts[i + 1] = starts[i] + hops(paths[i]);
    }
    int entries = starts[paths.length];
    LinkLists chosen =
        new LinkLists(
            starts, new char[isNarrow ? entries : 0], new int[isNarrow ? 0 : entries], isNarrow);
    for (int i = 0; i < paths.length; i++) {
      if (isNarrow) {
        System.arraycopy(narrow, start[paths[i]], chosen.narrow, starts[i], hops(paths[i]));
      } else {
        System.arraycopy(wide, start[paths[i]], chosen.wide, starts[i], hops(paths[i]));
      }
    }
    return chosen;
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
      room(hops);
      if (isNarrow) {
        System.arraycopy(from.narrow, from.start[path], narrow, entries, hops);
      } else {
        System.arraycopy(from.wide, from.start[path], wide, entries, hops);
      }
      entries += hops;
      start.add(entries);
    }

    private void room(int more) {
      int needed = Math.addExact(entries, more);
      if (needed > narrow.length + wide.length) {
        resize((int) Math.min(Integer.MAX_VALUE - 8, 2L * needed));
      }
    }

    private void resize(int length) {
      narrow = Arrays.copyOf(narrow, isNarrow ? length : 0);
      wide = Arrays.copyOf(wide, isNarrow ? 0 : length);
    }

    public LinkLists build() {
      resize(entries);
      return new LinkLists(start.toIntArray(), narrow, wide, isNarrow);
    }
  }
}
