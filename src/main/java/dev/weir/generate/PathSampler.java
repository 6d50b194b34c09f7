package dev.weir.generate;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.SplittableRandom;

/**
 * Short, distinct, loopless paths from one source. Each is a walk back from the target, to the
 * neighbour that looks nearest to the source through noise, which grows until enough are found.
 */
final class PathSampler {
  private static final int WALKS_FOR_A_PATH = 250;
  private static final double NOISE_GROWTH = 0.25;

  private final Backbone graph;
  private final int source;
  private final SplittableRandom random;
  private final int[] hops;
  private final long[] lastWalk;
  private long walks;

  PathSampler(Backbone graph, int source, SplittableRandom random) {
    this.graph = graph;
    this.source = source;
    this.random = random;
    this.hops = hopsFrom(graph, source);
    this.lastWalk = new long[graph.nodes()];
  }

  /** Returns {@code k} paths, a shortest one first, or fewer where the graph is too small. */
  Set<IntArrayList> pathsTo(int target, int k) {
    Set<IntArrayList> paths = new LinkedHashSet<>();
    double noise = 1;
    for (int walk = 0; walk < WALKS_FOR_A_PATH * k && paths.size() < k; walk++) {
      IntArrayList path = walk(target, noise);
      if (path.isEmpty() || !paths.add(path)) {
        noise += NOISE_GROWTH;
      }
    }
    return paths;
  }

  /** Returns the links in order, or none if the walk ran into a dead end. */
  private IntArrayList walk(int target, double noise) {
    walks++;
    IntArrayList path = new IntArrayList();
    int node = target;
    while (node != source) {
      lastWalk[node] = walks;
      int best = -1;
      double least = Double.POSITIVE_INFINITY;
      for (int link : graph.leaving(node)) {
        int next = graph.head(link);
        if (lastWalk[next] != walks && hops[next] < least) {
          double looks = hops[next] + noise * random.nextDouble();
          if (looks < least) {
            least = looks;
            best = link;
          }
        }
      }
      if (best < 0) {
        return new IntArrayList();
      }
      path.add(0, best ^ 1);
      node = graph.head(best);
    }
    return path;
  }

  private static int[] hopsFrom(Backbone graph, int source) {
    int[] hops = new int[graph.nodes()];
    Arrays.fill(hops, -1);
    hops[source] = 0;
    IntArrayList queue = IntArrayList.of(source);
    for (int at = 0; at < queue.size(); at++) {
      int node = queue.getInt(at);
      for (int link : graph.leaving(node)) {
        if (hops[graph.head(link)] < 0) {
          hops[graph.head(link)] = hops[node] + 1;
          queue.add(graph.head(link));
        }
      }
    }
    return hops;
  }
}
