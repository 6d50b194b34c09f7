package dev.weir.report.figure;

import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Positions for the nodes of a graph, with y upwards: their own coordinates, or else laid out. */
final class NodePositions {
  private static final int TERMS = 12_000;
  private static final int EPOCHS = 20;
  private static final int SETTLING_ROUNDS = 30;

  final double[] x;
  final double[] y;
  final boolean geographic;
  private final IntArrayList[] neighbours;
  // A fixed seed: the same network gets the same picture in every report.
  private final SplittableRandom random = new SplittableRandom(1);

  /** Takes coordinates that are NaN where unknown, and edges as two lists of ends. */
  NodePositions(double[] x, double[] y, int[] from, int[] to) {
    this.x = x;
    this.y = y;
    this.neighbours = new IntArrayList[x.length];
    Arrays.setAll(neighbours, node -> new IntArrayList());
    for (int edge = 0; edge < from.length; edge++) {
      neighbours[from[edge]].add(to[edge]);
      neighbours[to[edge]].add(from[edge]);
    }
    forgetPlaceholders();
    int[] known = IntStream.range(0, x.length).filter(this::isPlaced).toArray();
    long distinct = Arrays.stream(known).mapToObj(n -> List.of(x[n], y[n])).distinct().count();
    this.geographic = distinct > 1 && 2 * distinct >= x.length;
    if (geographic) {
      project(known);
      placeBetweenNeighbours(known);
    } else {
      spread();
      layFlat();
    }
  }

  private boolean isPlaced(int node) {
    return Double.isFinite(x[node]) && Double.isFinite(y[node]);
  }

  /** Files put a node with no known place at (0, 0), which is then far from all the others. */
  private void forgetPlaceholders() {
    IntPredicate atOrigin = node -> x[node] == 0 && y[node] == 0;
    int[] others =
        IntStream.range(0, x.length).filter(atOrigin.negate().and(this::isPlaced)).toArray();
    if (isFarFromZero(x, others) || isFarFromZero(y, others)) {
      IntStream.range(0, x.length).filter(atOrigin).forEach(node -> x[node] = Double.NaN);
    }
  }

  private static boolean isFarFromZero(double[] values, int[] nodes) {
    double least = Arrays.stream(nodes).mapToDouble(node -> values[node]).min().orElse(0);
    double most = Arrays.stream(nodes).mapToDouble(node -> values[node]).max().orElse(0);
    return nodes.length > 3 && Math.max(least, -most) > (most - least) / 2;
  }

  /** A degree of longitude is shorter away from the equator. */
  private void project(int[] known) {
    if (Arrays.stream(known).allMatch(n -> Math.abs(x[n]) <= 180 && Math.abs(y[n]) <= 80)) {
      double latitude = Arrays.stream(known).mapToDouble(n -> y[n]).sum() / known.length;
      Arrays.setAll(x, node -> x[node] * Math.cos(Math.toRadians(latitude)));
    }
  }

  private void placeBetweenNeighbours(int[] known) {
    int[] missing = IntStream.range(0, x.length).filter(node -> !isPlaced(node)).toArray();
    double nudge = 0;
    for (int node : known) {
      nudge = Math.max(nudge, Math.hypot(x[node] - x[known[0]], y[node] - y[known[0]]) / 40);
    }
    for (int node : missing) {
      x[node] = x[known[0]];
      y[node] = y[known[0]];
    }
    for (int round = 0; round < SETTLING_ROUNDS; round++) {
      for (int node : missing) {
        double sumX = 0;
        double sumY = 0;
        for (int other : neighbours[node].toIntArray()) {
          sumX += x[other];
          sumY += y[other];
        }
        // The nudge keeps a leaf off its one neighbour.
        x[node] = (sumX + nudge * Math.cos(node)) / neighbours[node].size();
        y[node] = (sumY + nudge * Math.sin(node)) / neighbours[node].size();
      }
    }
  }

  /**
   * Makes distances on the page follow hop counts, by stochastic descent on the stress. A large
   * graph keeps only its edges and the distances to a few pivots, so that the work stays bounded.
   */
  private void spread() {
    int nodes = x.length;
    int[] order = IntStream.range(0, nodes).toArray();
    Arrays.setAll(x, node -> random.nextDouble());
    Arrays.setAll(y, node -> random.nextDouble());
    int[] pivots = Arrays.copyOf(shuffled(order), Math.min(nodes, TERMS / Math.max(1, nodes) + 1));
    int[][] hops = Arrays.stream(pivots).mapToObj(this::hopsFrom).toArray(int[][]::new);
    double longest = Arrays.stream(hops).flatMapToInt(Arrays::stream).max().orElse(1);
    double standsFor = Math.sqrt((double) nodes / Math.max(1, pivots.length));
    for (int epoch = 0; epoch < EPOCHS; epoch++) {
      double step =
          longest * longest * Math.pow(0.05 / (longest * longest), epoch / (EPOCHS - 1.0));
      for (int node : shuffled(order)) {
        int first = random.nextInt(pivots.length);
        for (int turn = 0; turn < pivots.length; turn++) {
          int pivot = (first + turn) % pivots.length;
          pull(node, pivots[pivot], hops[pivot][node], step * standsFor);
        }
        for (int at = 0; at < neighbours[node].size(); at++) {
          pull(node, neighbours[node].getInt(at), 1, step);
        }
      }
    }
  }

  private void pull(int node, int other, double wanted, double step) {
    double dx = x[node] - x[other];
    double dy = y[node] - y[other];
    double distance = Math.sqrt(dx * dx + dy * dy);
    if (distance > 0) {
      double move = Math.min(1, step / (wanted * wanted)) * (distance - wanted) / (2 * distance);
      x[node] -= move * dx;
      y[node] -= move * dy;
    }
  }

  /** Nodes that cannot be reached count as a little farther than the farthest. */
  private int[] hopsFrom(int source) {
    int[] hops = new int[x.length];
    Arrays.fill(hops, -1);
    hops[source] = 0;
    IntArrayList queue = IntArrayList.of(source);
    for (int head = 0; head < queue.size(); head++) {
      int node = queue.getInt(head);
      for (int at = 0; at < neighbours[node].size(); at++) {
        int other = neighbours[node].getInt(at);
        if (hops[other] < 0) {
          hops[other] = hops[node] + 1;
          queue.add(other);
        }
      }
    }
    int apart = hops[queue.getInt(queue.size() - 1)] + 1;
    Arrays.setAll(hops, node -> hops[node] < 0 ? apart : hops[node]);
    return hops;
  }

  /** Turns the picture so that its long axis is level. */
  private void layFlat() {
    double meanX = Arrays.stream(x).average().orElse(0);
    double meanY = Arrays.stream(y).average().orElse(0);
    double mixed = 0;
    double excess = 0;
    for (int node = 0; node < x.length; node++) {
      mixed += 2 * (x[node] - meanX) * (y[node] - meanY);
      excess += Math.pow(x[node] - meanX, 2) - Math.pow(y[node] - meanY, 2);
    }
    double angle = Math.atan2(mixed, excess) / 2;
    for (int node = 0; node < x.length; node++) {
      double along = x[node] * Math.cos(angle) + y[node] * Math.sin(angle);
      y[node] = y[node] * Math.cos(angle) - x[node] * Math.sin(angle);
      x[node] = along;
    }
  }

  private int[] shuffled(int[] values) {
    for (int last = values.length - 1; last > 0; last--) {
      int other = random.nextInt(last + 1);
      int kept = values[last];
      values[last] = values[other];
      values[other] = kept;
    }
    return values;
  }
}
