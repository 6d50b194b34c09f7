package dev.weir.routing.install;

import dev.weir.routing.shard.DemandFlows;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;

/**
 * Moves flows to a vertex, as the primal push of a simplex crossover does. No demand's rate
 * changes, no link passes its ceiling, and the routes get no longer. At the end a batch's paths in
 * use, beyond one for each demand, are no more than the links that are full.
 *
 * <p>Each demand has a key path, which makes up for its others. Each full link has a basic path,
 * which keeps it full. Every other path in use is pushed, until it or a basic path is empty, or
 * until one more link is full and it becomes basic itself.
 */
final class Crossover {
  /** The inverse is dense, so this bounds its memory; paths that would pass it stay in use. */
  private static final int MOST_BASIC = 4096;

  /** A path with no more than this share of its demand carries only rounding errors. */
  private static final double TRACE = 1e-13;

  /**
   * A push costs the square of the full links that its batch has met. So demands go in batches of
   * this many, and what stays split goes into the next round.
   */
  private static final int BATCH = 1000;

  /** Small batches merge most splits for little, so each round's are only this much larger. */
  private static final double GROWTH = 1.4;

  /** A larger batch would take minutes, so a round of these is the last. */
  private static final int LARGEST_BATCH = 4000;

  /** A slower path or link is never pivoted on, since that would magnify the rounding. */
  private static final double LEAST_PIVOT = 1e-7;

  private static final int MOST_REFINEMENTS = 3;

  /** An inverse that leaves more has lost its digits, and pushing by it would overload links. */
  private static final double MOST_RESIDUAL = 1e-10;

  private final List<DemandFlows> demands;
  private final double[] length;
  private final double[] room;
  private final int[] key;
  private final int[] rowOfLink;
  private final IntArrayList linkOfRow = new IntArrayList();
  private final List<Path> basic = new ArrayList<>();
  private BasisInverse inverse = new BasisInverse();

  // The direction of the present push.
  private final List<Path> moving = new ArrayList<>();
  private final DoubleArrayList speeds = new DoubleArrayList();
  private final double[] keySpeed;
  private final double[] linkSpeed;

  private record Path(int demand, int number) {}

  private Crossover(List<DemandFlows> demands, double[] length, double[] room) {
    this.demands = demands;
    this.length = length;
    this.room = room;
    this.key = new int[demands.size()];
    this.keySpeed = new double[demands.size()];
    this.linkSpeed = new double[room.length];
    this.rowOfLink = new int[room.length];
    Arrays.fill(rowOfLink, -1);
  }

  /**
   * Changes the demands' flows in place, and returns whether it came to the end. Where too many are
   * split for one batch, that is as soon as the extra paths are no more than the links.
   *
   * @param room how much more each link may carry
   */
  static boolean run(
      List<DemandFlows> demands, double[] length, double[] room, BooleanSupplier stop) {
    double[] left = room.clone();
    SplitExchange.run(demands, length, left);
    List<DemandFlows> open = demands;
    boolean last = false;
    for (int size = BATCH; !last; size = Math.min(LARGEST_BATCH, (int) (GROWTH * size))) {
      open = splitByLink(open, room.length);
      long excess = open.size() > LARGEST_BATCH ? extraPaths(open) - room.length : Long.MAX_VALUE;
      for (int from = 0; from < open.size() && excess > 0; from += size) {
        List<DemandFlows> batch = open.subList(from, Math.min(open.size(), from + size));
        long before = extraPaths(batch);
        if (!new Crossover(batch, length, left).pushAll(stop)) {
          return false;
        }
        excess -= before - extraPaths(batch);
      }
      last = excess <= 0 || open.size() <= size || size == LARGEST_BATCH;
    }
    demands.forEach(Crossover::dropTraces);
    return true;
  }

  private static long extraPaths(List<DemandFlows> demands) {
    return demands.stream().mapToLong(DemandFlows::extraPaths).sum();
  }

  /**
   * Returns the split demands, ordered by the link, of those on which their paths differ, that most
   * others differ on too. Those of a batch then meet few full links, which makes the pushes cheap
   * and leaves few splits.
   */
  private static List<DemandFlows> splitByLink(List<DemandFlows> demands, int links) {
    List<DemandFlows> split = demands.stream().filter(flows -> flows.extraPaths() > 0).toList();
    int[] differing = new int[links];
    split.forEach(flows -> flows.differingLinks().forEach(link -> differing[link]++));
    Map<Integer, List<DemandFlows>> byLink = new TreeMap<>();
    for (DemandFlows flows : split) {
      int most =
          flows.differingLinks().reduce((a, b) -> differing[b] > differing[a] ? b : a).orElse(0);
      byLink.computeIfAbsent(most, link -> new ArrayList<>()).add(flows);
    }
    return byLink.values().stream().flatMap(List::stream).toList();
  }

  /** A full link's room is 0 only to rounding, which can leave a path in use for nothing. */
  private static void dropTraces(DemandFlows flows) {
    double trace = TRACE * flows.total();
    for (int p = 0; p < flows.rates().length; p++) {
      flows.setRate(p, flows.rates()[p] > trace ? flows.rates()[p] : 0);
    }
  }

  private boolean pushAll(BooleanSupplier stop) {
    for (int demand = 0; demand < demands.size(); demand++) {
      if (stop.getAsBoolean()) {
        return false;
      }
      pushAll(demand);
    }
    return true;
  }

  private void pushAll(int demand) {
    DemandFlows flows = demands.get(demand);
    int[] free =
        IntStream.range(0, flows.rates().length)
            .filter(p -> flows.rates()[p] > 0 && flows.rates()[p] < flows.limits()[p])
            .toArray();
    IntArrays.mergeSort(free, (a, b) -> Double.compare(flows.rates()[b], flows.rates()[a]));
    key[demand] = free.length > 0 ? free[0] : 0;
    for (int i = 1; i < free.length; i++) {
      push(new Path(demand, free[i]));
    }
  }

  private void push(Path path) {
    double[] w = weights(path);
    double sign = aim(path, w);
    for (int round = 0; round < MOST_REFINEMENTS && residual() > BasisInverse.ZERO; round++) {
      refine(w);
      move(0);
      sign = aim(path, w);
    }
    if (!(residual() <= MOST_RESIDUAL)) {
      move(0);
      dropBasis();
      push(path);
      return;
    }
    double step = Double.POSITIVE_INFINITY;
    int blocker = 0;
    for (int i = 0; i < moving.size(); i++) {
      double speed = sign * speeds.getDouble(i);
      double reach = Math.abs(speed) < LEAST_PIVOT ? step : reach(moving.get(i), speed);
      blocker = reach < step ? i : blocker;
      step = Math.min(step, reach);
    }
    int full = -1;
    for (Path each : moving) {
      for (int link : links(each)) {
        double speed = sign * linkSpeed[link];
        if (speed > LEAST_PIVOT && rowOfLink[link] < 0 && room[link] < step * speed) {
          step = Math.max(0, room[link]) / speed;
          full = link;
        }
      }
    }
    double pivot = full < 0 ? 0 : linkSpeed[full];
    move(sign * step);
    if (full < 0) {
      leave(moving.get(blocker), path, w);
    } else if (basic.size() < MOST_BASIC) {
      pin(full, path, w, pivot);
    }
  }

  /** Returns the basic paths' combination that changes the full links as this path does. */
  private double[] weights(Path path) {
    double[] w = new double[basic.size()];
    addWeights(path, 1, w);
    addWeights(keyOf(path), -1, w);
    return w;
  }

  /** Returns the most that the present push changes a full link, which should be nothing. */
  private double residual() {
    double most = 0;
    for (int row = 0; row < linkOfRow.size(); row++) {
      most = Math.max(most, Math.abs(linkSpeed[linkOfRow.getInt(row)]));
    }
    return most;
  }

  /** Corrects the weights by what the full links would still change. */
  private void refine(double[] w) {
    for (int row = 0; row < linkOfRow.size(); row++) {
      double residual = linkSpeed[linkOfRow.getInt(row)];
      if (Math.abs(residual) > BasisInverse.ZERO / 10) {
        inverse.addWeights(row, residual, w);
      }
    }
  }

  /** Starts again with no full link; the paths that were basic stay in use. */
  private void dropBasis() {
    Arrays.fill(rowOfLink, -1);
    linkOfRow.clear();
    basic.clear();
    inverse = new BasisInverse();
  }

  private void addWeights(Path path, double factor, double[] w) {
    for (int link : links(path)) {
      if (rowOfLink[link] >= 0) {
        inverse.addWeights(rowOfLink[link], factor, w);
      }
    }
  }

  /**
   * Works out what a unit more on a path moves, and returns the sign that makes routes no longer.
   */
  private double aim(Path path, double[] w) {
    moving.clear();
    speeds.clear();
    add(path, 1);
    for (int column : inverse.nonzero(w)) {
      add(basic.get(column), -w[column]);
    }
    for (int i = 0, count = moving.size(); i < count; i++) {
      keySpeed[moving.get(i).demand] -= speeds.getDouble(i);
    }
    for (int i = 0, count = moving.size(); i < count; i++) {
      int demand = moving.get(i).demand;
      if (Math.abs(keySpeed[demand]) > BasisInverse.ZERO) {
        add(keyOf(moving.get(i)), keySpeed[demand]);
      }
      keySpeed[demand] = 0;
    }
    double change = 0;
    double scale = 0;
    for (int i = 0; i < moving.size(); i++) {
      DemandFlows flows = demands.get(moving.get(i).demand);
      int number = moving.get(i).number;
      double cost = flows.cost(number, length);
      change += speeds.getDouble(i) * cost;
      scale += Math.abs(speeds.getDouble(i)) * cost;
    }
    return change < -1e-9 * scale ? 1 : -1;
  }

  private void add(Path path, double speed) {
    moving.add(path);
    speeds.add(speed);
    for (int link : links(path)) {
      linkSpeed[link] += speed;
    }
  }

  private double reach(Path path, double speed) {
    DemandFlows flows = demands.get(path.demand);
    return (speed < 0
            ? flows.rates()[path.number]
            : flows.limits()[path.number] - flows.rates()[path.number])
        / Math.abs(speed);
  }

  private void move(double step) {
    for (int i = 0; i < moving.size(); i++) {
      DemandFlows flows = demands.get(moving.get(i).demand);
      int number = moving.get(i).number;
      double rate = flows.rates()[number] + step * speeds.getDouble(i);
      // What is left by cancellation alone is no traffic.
      flows.setRate(
          number,
          rate <= 1e-13 * flows.rates()[number] ? 0 : Math.min(flows.limits()[number], rate));
      for (int link : flows.paths()[number]) {
        room[link] -= step * linkSpeed[link];
        linkSpeed[link] = 0;
      }
    }
  }

  /** Takes a path that has reached a bound out of the basis, and the pushed one in. */
  private void leave(Path blocker, Path pushed, double[] w) {
    if (blocker.equals(pushed)) {
      return;
    }
    int column = basic.indexOf(blocker);
    double[] entering = w;
    if (column < 0) {
      // It is a key, and first changes places with a basic path of its demand, if there is one.
      IntArrayList group = new IntArrayList();
      for (int i = 0; i < basic.size(); i++) {
        if (basic.get(i).demand == blocker.demand) {
          group.add(i);
        }
      }
      if (group.isEmpty()) {
        key[pushed.demand] = pushed.number;
        return;
      }
      column = group.getInt(0);
      key[blocker.demand] = basic.get(column).number;
      inverse.turn(column, group);
      entering = weights(pushed);
    }
    inverse.replace(column, entering);
    basic.set(column, pushed);
  }

  private void pin(int link, Path path, double[] w, double pivot) {
    double[] entries = new double[basic.size()];
    for (int i = 0; i < entries.length; i++) {
      Path each = basic.get(i);
      int[][] paths = demands.get(each.demand).paths();
      entries[i] = crossings(paths[each.number], link) - crossings(paths[key[each.demand]], link);
    }
    rowOfLink[link] = linkOfRow.size();
    linkOfRow.add(link);
    inverse.grow(w, entries, pivot);
    basic.add(path);
  }

  private static int crossings(int[] path, int link) {
    int count = 0;
    for (int each : path) {
      count += each == link ? 1 : 0;
    }
    return count;
  }

  private Path keyOf(Path path) {
    return new Path(path.demand, key[path.demand]);
  }

  private int[] links(Path path) {
    return demands.get(path.demand).paths()[path.number];
  }
}
