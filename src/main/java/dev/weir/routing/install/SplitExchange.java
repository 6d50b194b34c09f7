package dev.weir.routing.install;

import dev.weir.routing.shard.DemandFlows;
import it.unimi.dsi.fastutil.longs.Long2ObjectOpenHashMap;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;

/**
 * Removes most splits cheaply, before the {@link Crossover}. Two splits that differ on the full
 * links in the same way can trade flow until one of their paths is empty, and no full link notices.
 * A split that does not differ on them at all needs no partner.
 */
final class SplitExchange {
  /** A link counts as full if its room is below this share of the split traffic on it. */
  private static final double FULL = 0.02;

  private final double[] length;
  private final double[] room;
  private final double[] change;

  /** A random number for each full link. Their sum along a path stands for the set of them. */
  private final long[] marks;

  /** For each difference between two paths' sums, a split that has it. */
  private final Long2ObjectOpenHashMap<Split> waiting = new Long2ObjectOpenHashMap<>();

  /** Two paths of a demand, between which flow can shift. */
  private record Split(DemandFlows flows, int from, int to) {
    Split reversed() {
      return new Split(flows, to, from);
    }

    boolean isInUse() {
      return flows.rates()[from] > 0 && flows.rates()[to] > 0;
    }

    double most() {
      return Math.min(flows.rates()[from], flows.limits()[to] - flows.rates()[to]);
    }
  }

  private SplitExchange(List<DemandFlows> demands, double[] length, double[] room) {
    this.length = length;
    this.room = room;
    this.change = new double[room.length];
    this.marks = new long[room.length];
    double[] loads = new double[room.length];
    for (DemandFlows flows : demands) {
      for (int p = 0; p < flows.paths().length; p++) {
        for (int link : flows.paths()[p]) {
          loads[link] += flows.rates()[p];
        }
      }
    }
    SplittableRandom random = new SplittableRandom(1);
    Arrays.setAll(marks, l -> room[l] < FULL * loads[l] ? random.nextLong() : 0);
  }

  /** Changes the flows and the room in place. No rate changes, and the routes get no longer. */
  static void run(List<DemandFlows> demands, double[] length, double[] room) {
    SplitExchange exchange = new SplitExchange(demands, length, room);
    for (DemandFlows flows : demands) {
      for (int p = 0; p < flows.rates().length; p++) {
        int fullest = flows.rates()[p] > 0 ? fullestBut(flows, p) : -1;
        if (fullest >= 0) {
          exchange.offer(new Split(flows, p, fullest));
        }
      }
    }
  }

  /** Returns the path in use that carries most, apart from one; or −1. */
  static int fullestBut(DemandFlows flows, int path) {
    int fullest = -1;
    for (int p = 0; p < flows.rates().length; p++) {
      fullest =
          p != path && flows.rates()[p] > (fullest < 0 ? 0 : flows.rates()[fullest]) ? p : fullest;
    }
    return fullest;
  }

  private void offer(Split given) {
    long difference = mark(given.flows.paths()[given.to]) - mark(given.flows.paths()[given.from]);
    Split split = difference < 0 ? given.reversed() : given;
    Split partner = waiting.get(Math.abs(difference));
    if (difference == 0) {
      shift(List.of(split));
    } else if (partner != null && partner.isInUse() && !partner.flows.equals(split.flows)) {
      shift(List.of(split, partner.reversed()));
    }
    if (difference != 0 && split.isInUse()) {
      waiting.put(Math.abs(difference), split);
    }
  }

  private long mark(int[] path) {
    long sum = 0;
    for (int link : path) {
      sum += marks[link];
    }
    return sum;
  }

  /** Shifts as much as fits along all the splits at once, or against them if that is shorter. */
  private void shift(List<Split> given) {
    double longer = 0;
    for (Split split : given) {
      longer += split.flows.cost(split.to, length) - split.flows.cost(split.from, length);
    }
    List<Split> splits = longer > 0 ? given.stream().map(Split::reversed).toList() : given;
    double amount = Double.POSITIVE_INFINITY;
    for (Split split : splits) {
      amount = Math.min(amount, split.most());
      add(split, 1, change);
    }
    for (Split split : splits) {
      for (int link : split.flows.paths()[split.to]) {
        amount =
            change[link] > 0 ? Math.min(amount, Math.max(0, room[link]) / change[link]) : amount;
      }
    }
    for (Split split : splits) {
      add(split, -1, change);
      add(split, -amount, room);
      split.flows.setRate(split.from, split.flows.rates()[split.from] - amount);
      split.flows.setRate(
          split.to,
          Math.min(split.flows.limits()[split.to], split.flows.rates()[split.to] + amount));
    }
  }

  private static void add(Split split, double amount, double[] perLink) {
    for (int link : split.flows.paths()[split.to]) {
      perLink[link] += amount;
    }
    for (int link : split.flows.paths()[split.from]) {
      perLink[link] -= amount;
    }
  }
}
