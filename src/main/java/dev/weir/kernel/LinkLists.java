package dev.weir.kernel;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;

/** The links of many paths: a matrix of ones, with 16-bit link numbers where they fit. */
public final class LinkLists {
  private static final int NARROW_LINKS = 1 << 16;

  private final int[] start;
  private final char[] narrow;
  private final int[] wide;
  private final boolean isNarrow;

  private LinkLists(int[] start, char[] narrow, int[] wide, boolean isNarrow) {
    this.start = start;
    this.narrow = narrow;
    this.wide = wide;
    this.isNarrow = isNarrow;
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

  /** Returns the sum of {@code perLink} along a path. */
  public double sum(int path, double[] perLink) {
    double sum = 0;
    int e = start[path];
    int end = start[path + 1];
    // Do-while loops keep the compiler from unrolling for trip counts that paths never reach.
    if (isNarrow) {
      do {
        sum += perLink[narrow[e]];
      } while (++e != end);
    } else {
      do {
        sum += perLink[wide[e]];
      } while (++e != end);
    }
    return sum;
  }

  /** Adds {@code amount} to each link of a path. */
  public void add(int path, double amount, double[] perLink) {
    int e = start[path];
    int end = start[path + 1];
    if (isNarrow) {
      do {
        perLink[narrow[e]] += amount;
      } while (++e != end);
    } else {
      do {
        perLink[wide[e]] += amount;
      } while (++e != end);
    }
  }

  /** Returns the least of {@code perLink} along a path. */
  public double least(int path, double[] perLink) {
    double least = Double.POSITIVE_INFINITY;
    for (int e = start[path], end = start[path + 1]; e < end; e++) {
      least = Math.min(least, perLink[isNarrow ? narrow[e] : wide[e]]);
    }
    return least;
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
