package dev.weir.routing.graph;

import java.util.HashMap;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest allowed route between two nodes, under given link costs. It is exact, so bounds may
 * rest on it. One search serves all questions about a source, so these should follow each other.
 */
public final class CheapestRoutes {
  /** Searches are kept for so many sets of avoided tags; each takes a few numbers for a link. */
  private static final int MOST_VIEWS = 64;

  private final Topology topology;
  private final View whole;
  private final Map<Set<String>, View> avoiding = new HashMap<>();
  private @Nullable CheapestRoutes byLatency;
  private double[] costs;

  /** Makes a search under the links' lengths. */
  public CheapestRoutes(Topology topology) {
    this.topology = topology;
    this.costs = topology.length;
    this.whole = new View(RouteLimit.NONE);
  }

  /** Sets the links' costs, of at least 0. The array must stay as it is until the next call. */
  public CheapestRoutes price(double[] linkCosts) {
    costs = linkCosts;
    whole.forget();
    avoiding.values().forEach(View::forget);
    return this;
  }

  /** Returns the cost of the cheapest allowed route, which is infinite if there is none. */
  public double cost(int from, int to, RouteLimit limit) {
    if (from == Topology.NO_NODE || to == Topology.NO_NODE) {
      return Double.POSITIVE_INFINITY;
    }
    View view = view(limit);
    return limit.limitsLatency()
        ? view.labels(from).cost(to, mostLatency(from, to, limit))
        : view.tree(from).distance(to);
  }

  /** Returns the links of that route, which has to exist. */
  public int[] route(int from, int to, RouteLimit limit) {
    View view = view(limit);
    return limit.limitsLatency()
        ? view.labels(from).path(to, mostLatency(from, to, limit))
        : view.tree(from).path(to);
  }

  /** Returns whether a path, all of whose links have ends, keeps to a limit. */
  public boolean allows(int[] path, RouteLimit limit) {
    if (limit.isNone()) {
      return true;
    }
    int from = topology.from[path[0]];
    int to = topology.to[path[path.length - 1]];
    return limit.allows(path, limit.limitsStretch() ? quickest(from, to) : 0, topology);
  }

  /** Returns the most latency that a limit allows between two nodes. */
  public double mostLatency(int from, int to, RouteLimit limit) {
    return limit.mostLatency(limit.limitsStretch() ? quickest(from, to) : 0);
  }

  /** Returns the least latency between two nodes, whatever the links' tags. */
  public double quickest(int from, int to) {
    if (byLatency == null) {
      byLatency = new CheapestRoutes(topology).price(topology.latency);
    }
    return byLatency.cost(from, to, RouteLimit.NONE);
  }

  private View view(RouteLimit limit) {
    if (limit.avoid().isEmpty()) {
      return whole;
    }
    if (avoiding.size() == MOST_VIEWS && !avoiding.containsKey(limit.avoid())) {
      avoiding.clear();
    }
    return avoiding.computeIfAbsent(limit.avoid(), tags -> new View(limit));
  }

  /** The network as it is to the demands that avoid the same tags, and its latest searches. */
  private final class View {
    private final int[] avoided;
    private double @Nullable [] ownCosts;
    private @Nullable ShortestPathTree tree;
    private @Nullable LatencyLabels labels;
    private int treeSource = Topology.NO_NODE;
    private int labelSource = Topology.NO_NODE;

    View(RouteLimit limit) {
      avoided =
          IntStream.range(0, limit.avoid().isEmpty() ? 0 : topology.links())
              .filter(link -> limit.avoids(topology.link(link)))
              .toArray();
    }

    void forget() {
      ownCosts = null;
      treeSource = Topology.NO_NODE;
      labelSource = Topology.NO_NODE;
    }

    private double[] costs() {
      if (ownCosts == null) {
        ownCosts = avoided.length == 0 ? costs : costs.clone();
        for (int link : avoided) {
          ownCosts[link] = Double.POSITIVE_INFINITY;
        }
      }
      return ownCosts;
    }

    ShortestPathTree tree(int source) {
      if (tree == null) {
        tree = new ShortestPathTree(topology);
      }
      if (source != treeSource) {
        treeSource = source;
        tree.grow(source, costs());
      }
      return tree;
    }

    LatencyLabels labels(int source) {
      if (labels == null) {
        labels = new LatencyLabels(topology);
      }
      if (source != labelSource) {
        labelSource = source;
        labels.start(source, costs());
      }
      return labels;
    }
  }
}
