package dev.weir.verify.routing;

import dev.weir.verify.claims.Faults;
import java.util.Arrays;
import java.util.Comparator;
import java.util.stream.IntStream;

/** The searches that all the demands with one target share, and their shortest-path traffic. */
final class RoutesToTarget {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  final int target;

  /** Each node's distance to the target, by length. */
  final double[] shortest;

  private final PricedNetwork network;
  private final double[] waiting;
  private double[] cheapest = {};
  private double[] unlimited = {};

  RoutesToTarget(PricedNetwork network, int target) {
    this.network = network;
    this.target = target;
    this.shortest = network.distancesTo(target, network.length);
    this.waiting = new double[shortest.length];
  }

  /** Returns the price of the cheapest route from a node, or infinity if there is none. */
  double cheapest(int source) {
    if (cheapest.length == 0) {
      cheapest = network.distancesTo(target, network.price);
    }
    return cheapest[source];
  }

  /** Returns whether a route from a node has no limit on any of its links. */
  boolean hasUnlimitedRoute(int source) {
    if (unlimited.length == 0) {
      double[] cost =
          Arrays.stream(network.ceiling).map(most -> most == INFINITY ? 0 : INFINITY).toArray();
      unlimited = network.distancesTo(target, cost);
    }
    return unlimited[source] == 0;
  }

  void offer(int source, double volume) {
    waiting[source] += volume;
  }

  /** Adds what was offered to the loads, with each node splitting evenly over its next hops. */
  void spread(double[] loads) {
    IntStream.range(0, shortest.length)
        .filter(node -> node != target && shortest[node] < INFINITY)
        .boxed()
        .sorted(Comparator.comparingDouble(node -> -shortest[node]))
        .forEachOrdered(
            node -> {
              int[] hops = Arrays.stream(network.leaving[node]).filter(this::isNextHop).toArray();
              for (int link : hops) {
                loads[link] += waiting[node] / hops.length;
                waiting[network.to[link]] += waiting[node] / hops.length;
              }
            });
  }

  private boolean isNextHop(int link) {
    double here = shortest[network.from[link]];
    double there = shortest[network.to[link]];
    return there < here && network.length[link] + there <= here * (1 + Faults.ROUNDING);
  }
}
