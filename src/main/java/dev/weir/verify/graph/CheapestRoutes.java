package dev.weir.verify.graph;

import dev.weir.model.Demand;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.PriorityQueue;
import java.util.Set;

/**
 * The exact price of a demand's cheapest allowed route. Demands with one target share their
 * searches if they follow each other.
 */
public final class CheapestRoutes {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  private final Graph graph;
  private final double[] cost;

  /** By the tags that are avoided. */
  private final Map<Set<String>, Remaining> searches = new HashMap<>();

  private int target = -1;

  /** A walk's end, with the least cost and latency that any route beginning so can have. */
  private record Label(
      int node, double cost, double latency, double leastCost, double leastLatency) {}

  /** Takes the cost of each link: at least 0, and infinite if the link is closed. */
  public CheapestRoutes(Graph graph, double[] cost) {
    this.graph = graph;
    this.cost = cost;
  }

  /** Returns the price, or infinity if the demand has no allowed route. */
  public double of(Demand demand) {
    int source = graph.node(demand.from());
    int end = graph.node(demand.to());
    if (source < 0 || end < 0) {
      return INFINITY;
    }
    if (end != target) {
      target = end;
      searches.clear();
    }
    Remaining remaining = searches.computeIfAbsent(demand.avoid(), Remaining::new);
    double limit = graph.latencyLimit(demand, List.of());
    return limit == INFINITY ? remaining.costs[source] : remaining.within(source, limit);
  }

  /** What is left from each node to the target, over the links that some tags leave open. */
  private final class Remaining {
    private final double[] open;
    private final double[] costs;
    private double[] latencies = {};

    Remaining(Set<String> avoided) {
      open = graph.each(link -> graph.isAvoided(link, avoided) ? INFINITY : cost[link]);
      costs = graph.distancesTo(target, open);
    }

    /**
     * A* over walks, the cheapest first. So a walk that comes to a node later is no cheaper, and
     * matters only if it is quicker.
     */
    double within(int source, double limit) {
      double[] latency = graph.latencies();
      if (latencies.length == 0) {
        latencies =
            graph.distancesTo(
                target, graph.each(link -> open[link] < INFINITY ? latency[link] : INFINITY));
      }
      Map<Integer, Double> quickest = new HashMap<>();
      PriorityQueue<Label> queue =
          new PriorityQueue<>(
              Comparator.comparingDouble(Label::leastCost)
                  .thenComparingDouble(Label::leastLatency));
      for (Label at = new Label(source, 0, 0, 0, 0); at != null; at = queue.poll()) {
        if (at.node() == target) {
          return at.cost();
        }
        if (at.latency() >= quickest.getOrDefault(at.node(), INFINITY)) {
          continue;
        }
        quickest.put(at.node(), at.latency());
        for (int link : graph.leaving(at.node())) {
          int next = graph.to(link);
          double paid = at.cost() + open[link];
          double waited = at.latency() + latency[link];
          if (paid < INFINITY && Graph.isWithin(waited + latencies[next], limit)) {
            queue.add(new Label(next, paid, waited, paid + costs[next], waited + latencies[next]));
          }
        }
      }
      return INFINITY;
    }
  }
}
