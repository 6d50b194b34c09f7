package dev.weir.routing.paths;

import dev.weir.kernel.demand.LinkLists;
import java.util.Arrays;
import java.util.BitSet;

/**
 * The paths of a pool that the iteration steps. At the optimum most paths are idle, and leaving
 * them out makes an iteration cheaper and the links' steps longer.
 *
 * @param chosen which paths of the pool these are
 * @param settled the demands that have one path and stay at their volume; they come first
 * @param demands the demands that have such paths
 * @param first where each of those's paths begin, and then their count
 * @param paths their numbers in the pool
 */
public record WorkingSet(
    BitSet chosen, BitSet settled, int[] demands, int[] first, int[] paths, LinkLists links) {
  /** Demands with more paths than this are not told apart when they are ordered. */
  private static final int MOST_SORTED = 8;

  /**
   * Takes the chosen paths. Demands with as many are put side by side, so that the processor
   * predicts the branches of their steps.
   */
  public static WorkingSet of(PathPool pool, BitSet chosen, BitSet settled) {
    long[] words = Arrays.copyOf(chosen.toLongArray(), pool.count() / Long.SIZE + 1);
    int[] counts = new int[pool.first().length - 1];
    int[] next = new int[MOST_SORTED + 2];
    for (int d = 0; d < counts.length; d++) {
      counts[d] = count(words, pool.first()[d], pool.first()[d + 1]);
      if (counts[d] > 0) {
        next[(settled.get(d) ? 0 : Math.min(MOST_SORTED, counts[d])) + 1]++;
      }
    }
    for (int count = 1; count < next.length; count++) {
      next[count] += next[count - 1];
    }
    int[] demands = new int[next[MOST_SORTED + 1]];
    for (int d = 0; d < counts.length; d++) {
      if (counts[d] > 0) {
        demands[next[settled.get(d) ? 0 : Math.min(MOST_SORTED, counts[d])]++] = d;
      }
    }
    int[] first = new int[demands.length + 1];
    int[] paths = new int[chosen.cardinality()];
    for (int i = 0; i < demands.length; i++) {
      first[i + 1] = first[i] + counts[demands[i]];
      collect(words, pool.first()[demands[i]], paths, first[i], first[i + 1]);
    }
    return new WorkingSet(chosen, settled, demands, first, paths, pool.links().select(paths));
  }

  private static int count(long[] words, int from, int to) {
    int count = 0;
    for (int p = from; p < to; p++) {
      count += (int) (words[p >>> 6] >>> p) & 1;
    }
    return count;
  }

  /** Writes the chosen paths from {@code path} on into a range. */
  private static void collect(long[] words, int path, int[] paths, int from, int to) {
    for (int p = path, at = from; at < to; p++) {
      long rest = words[p >>> 6] >>> p;
      if (rest == 0) {
        p |= Long.SIZE - 1;
      } else {
        p += Long.numberOfTrailingZeros(rest);
        paths[at++] = p;
      }
    }
  }

  /** Returns this set's entries of an array over the pool, or an empty array for an empty one. */
  public double[] gather(double[] perPath) {
    double[] values = new double[perPath.length == 0 ? 0 : paths.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = perPath[paths[i]];
    }
    return values;
  }

  /** Returns the sum of each of {@code count} demands' values, which are over this set. */
  public double[] totals(double[] values, int count) {
    double[] totals = new double[count];
    for (int i = 0; i < demands.length; i++) {
      for (int p = first[i]; p < first[i + 1]; p++) {
        totals[demands[i]] += values[p];
      }
    }
    return totals;
  }

  /** Returns an array over a pool of {@code count} paths, with 0 for those outside this set. */
  public double[] spread(double[] values, int count) {
    double[] perPath = new double[count];
    for (int i = 0; i < paths.length; i++) {
      perPath[paths[i]] = values[i];
    }
    return perPath;
  }
}
