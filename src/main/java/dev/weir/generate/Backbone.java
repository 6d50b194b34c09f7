package dev.weir.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.io.Serializable;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.stream.IntStream;

/**
 * A graph in the unit square: a mesh of core nodes, and tiers of further nodes, each joined to the
 * two nearest of the tier above. The tiers keep paths to 5 to 10 hops from about 100 nodes upwards.
 *
 * <p>Links come in pairs: link {@code l ^ 1} is the reverse of link {@code l}.
 */
final class Backbone implements Serializable {
  private static final long serialVersionUID = 1;
  private static final int CORE = 100;
  private static final int TIER_RATIO = 16;

  private final double[] x;
  private final double[] y;
  private final IntArrayList tails = new IntArrayList();
  private final int[][] leaving;

  Backbone(int nodes, SplittableRandom random) {
    x = random.doubles(nodes).toArray();
    y = random.doubles(nodes).toArray();
    IntArrayList[] links = new IntArrayList[nodes];
    Arrays.setAll(links, node -> new IntArrayList());
    int core = Math.min(nodes, CORE);
    for (int a = 0; a < core; a++) {
      for (int b = 0; b < a; b++) {
        if (areNeighbours(a, b, core)) {
          join(a, b, links);
        }
      }
    }
    for (int node = 0; node < nodes; node++) {
      int candidates = Math.max(core, node / TIER_RATIO);
      while (links[node].size() < Math.min(node < core ? 3 : 2, nodes - 1)) {
        join(node, nearestStranger(node, candidates, links[node]), links);
      }
    }
    leaving = Arrays.stream(links).map(IntArrayList::toIntArray).toArray(int[][]::new);
  }

  int nodes() {
    return x.length;
  }

  int links() {
    return tails.size();
  }

  double x(int node) {
    return x[node];
  }

  double y(int node) {
    return y[node];
  }

  int tail(int link) {
    return tails.getInt(link);
  }

  int head(int link) {
    return tails.getInt(link ^ 1);
  }

  int[] leaving(int node) {
    return leaving[node];
  }

  /** Gabriel's rule: no third node in the circle between the two. It leaves the core connected. */
  private boolean areNeighbours(int a, int b, int core) {
    return IntStream.range(0, core)
        .noneMatch(c -> c != a && c != b && squared(a, c) + squared(b, c) < squared(a, b));
  }

  private int nearestStranger(int node, int candidates, IntArrayList own) {
    int best = -1;
    for (int other = 0; other < candidates; other++) {
      boolean nearer = best < 0 || squared(node, other) < squared(node, best);
      if (nearer && other != node && !reaches(own, other)) {
        best = other;
      }
    }
    return best;
  }

  private boolean reaches(IntArrayList links, int node) {
    return links.intStream().anyMatch(link -> head(link) == node);
  }

  private void join(int a, int b, IntArrayList[] links) {
    links[a].add(tails.size());
    tails.add(a);
    links[b].add(tails.size());
    tails.add(b);
  }

  private double squared(int a, int b) {
    return (x[a] - x[b]) * (x[a] - x[b]) + (y[a] - y[b]) * (y[a] - y[b]);
  }
}
