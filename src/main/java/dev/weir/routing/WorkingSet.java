package dev.weir.routing;

import dev.weir.kernel.LinkLists;
import dev.weir.kernel.Tune;
import java.util.BitSet;

/**
 * The paths of a pool that the iteration steps. At the optimum most paths are idle, and leaving
 * them out makes an iteration cheaper and the links' steps longer.
 *
 * @param chosen which paths of the pool these are
 * @param demands the demands that have such paths
 * @param first where each of those's paths begin, and then their count
 * @param paths their numbers in the pool
 */
record WorkingSet(BitSet chosen, int[] demands, int[] first, int[] paths, LinkLists links) {
  /** Paths longer than this are not told apart when the demands are ordered. */
  private static final int LONGEST_SORTED = 63;

  private static final boolean SORT = Tune.get("sort", 1) > 0;

  /**
   * Takes the chosen paths. Demands of the same shape are put side by side, so that the processor
   * predicts the lengths of the inner loops.
   */
  static WorkingSet of(Pool pool, BitSet chosen) {
    int count = pool.first().length - 1;
    int[] shape = new int[count];
    int[] next = new int[3 * (LONGEST_SORTED + 1) * (LONGEST_SORTED + 1) + 1];
    for (int d = 0; d < count; d++) {
      shape[d] = shape(pool, chosen, d);
      next[shape[d] + 1] += shape[d] > 0 ? 1 : 0;
    }
    for (int s = 1; s < next.length; s++) {
      next[s] += next[s - 1];
    }
    int[] demands = new int[next[next.length - 1]];
    for (int d = 0; d < count; d++) {
      if (shape[d] > 0) {
        demands[next[shape[d]]++] = d;
      }
    }
    int[] first = new int[demands.length + 1];
    int[] paths = new int[chosen.cardinality()];
    for (int i = 0; i < demands.length; i++) {
      first[i + 1] = collect(pool, chosen, demands[i], paths, first[i]);
    }
    return new WorkingSet(chosen, demands, first, paths, pool.links().select(paths));
  }

  private static int collect(Pool pool, BitSet chosen, int demand, int[] paths, int from) {
    int next = from;
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      if (chosen.get(p)) {
        paths[next++] = p;
      }
    }
    return next;
  }

  /**
   * Returns a number for the count of a demand's paths and the hops of the first two; 0 for none.
   */
  private static int shape(Pool pool, BitSet chosen, int demand) {
    int count = 0;
    int hops = 0;
    for (int p = pool.first()[demand]; p < pool.first()[demand + 1]; p++) {
      if (chosen.get(p) && count++ < 2) {
        hops = hops * (LONGEST_SORTED + 1) + Math.min(LONGEST_SORTED, pool.links().hops(p));
      }
    }
    if (!SORT) return count == 0 ? 0 : 1;
    return count == 0
        ? 0
        : (Math.min(3, count) - 1) * (LONGEST_SORTED + 1) * (LONGEST_SORTED + 1) + hops;
  }

  /** Returns this set's entries of an array over the pool, or an empty array for an empty one. */
  double[] gather(double[] perPath) {
    double[] values = new double[perPath.length == 0 ? 0 : paths.length];
    for (int i = 0; i < values.length; i++) {
      values[i] = perPath[paths[i]];
    }
    return values;
  }

  /** Returns an array over a pool of {@code count} paths, with 0 for those outside this set. */
  double[] spread(double[] values, int count) {
    double[] perPath = new double[count];
    for (int i = 0; i < paths.length; i++) {
      perPath[paths[i]] = values[i];
    }
    return perPath;
  }
}
