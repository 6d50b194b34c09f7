package dev.weir.routing.policy;

import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.graph.Topology;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/**
 * The cheapest list of at most so many segments between two nodes, by Bellman and Ford's method
 * over a table of what each segment costs. One search serves all questions about a source, so these
 * should follow each other.
 *
 * <p>A limit holds for every route that a list's traffic can take. A list within the limit is found
 * whenever there is one, though with three segments or more it need not be the cheapest. No bound
 * rests on it.
 */
final class SegmentSearch {
  /** One more segment has to gain this share, so that rounding never lengthens a list. */
  private static final double GAIN = 1e-9;

  /** Tables of latencies are kept for so many sets of avoided tags. */
  private static final int MOST_TABLES = 8;

  private final Ecmp ecmp;
  private final Topology topology;
  private final Topology backwards;
  private final CheapestRoutes routes;
  private final int mostSegments;

  private final Table costs;
  private final Map<Set<String>, Table> latencies = new HashMap<>();

  /** For the present source and each set of avoided tags, the lists that a last segment may end. */
  private final Map<RouteLimit, Prefix[]> prefixes = new HashMap<>();

  private int source = Topology.NO_NODE;

  /** A list that reaches a node, with its cost and its worst latency. */
  private record Prefix(int node, double cost, double latency, int step, @Nullable Prefix before) {
    Segments segments() {
      IntArrayList steps = new IntArrayList();
      for (Prefix at = this; at.before != null; at = at.before) {
        steps.add(0, at.step);
      }
      return new Segments(steps.toIntArray());
    }
  }

  /** A list, and what a unit of traffic pays on it. */
  record Found(Segments segments, double cost) {}

  SegmentSearch(Ecmp ecmp, int mostSegments) {
    this.ecmp = ecmp;
    this.topology = ecmp.topology();
    this.backwards = topology.reversed();
    this.routes = new CheapestRoutes(topology);
    this.mostSegments = mostSegments;

    this.costs = new Table(topology.length(), false);
  }

  /** Sets the links' costs, of at least 0. The array must stay as it is until the next call. */
  void price(double[] linkCosts) {
    costs.set(linkCosts);
    routes.price(linkCosts);
    prefixes.clear();
  }

  int mostSegments() {
    return mostSegments;
  }

  /** Returns whether all of the IGP's routes between two connected nodes keep to a limit. */
  boolean allowsPlain(int from, int to, RouteLimit limit) {
    return limit.isNone() || latencies(limit).towards(to)[from] <= mostLatency(from, to, limit);
  }

  /** Returns whether a list can be followed, and all of its routes keep to a limit. */
  boolean allows(int from, int to, Segments segments, RouteLimit limit) {
    double latency = 0;
    int at = from;
    for (int step : segments.steps()) {
      if (step < 0 && (topology.from()[~step] != at || topology.limit()[~step] == 0)) {
        return false;
      }
      Table table = latencies(limit);
      latency += step < 0 ? table.perLink[~step] : table.towards(step)[at];
      at = step < 0 ? topology.to()[~step] : step;
    }
    return at == to
        && segments.steps().length <= mostSegments
        && latency <= mostLatency(from, to, limit);
  }

  /** Returns a cheap list within a limit, or null if there is none. */
  @Nullable Found cheapest(int from, int to, RouteLimit limit) {
    if (from != source) {
      source = from;
      prefixes.clear();
    }
    Table latency = limit.isNone() ? null : latencies(limit);
    Prefix[] starts = prefixes.computeIfAbsent(kindOf(limit), kind -> prefixes(latency, kind));
    Prefix best = extend(starts, to, latency, mostLatency(from, to, limit), false, null);
    return best == null ? null : new Found(best.segments(), best.cost);
  }

  /** Demands share their prefixes whatever their limits on latency, if they have any. */
  private static RouteLimit kindOf(RouteLimit limit) {
    double any = Double.POSITIVE_INFINITY;
    return limit.isNone()
        ? limit
        : new RouteLimit(limit.limitsLatency() ? 0 : any, any, limit.avoid());
  }

  /** An avoided link counts as infinitely slow, so even no limit has to be finite. */
  private double mostLatency(int from, int to, RouteLimit limit) {
    return Math.min(Double.MAX_VALUE, routes.mostLatency(from, to, limit));
  }

  /**
   * Returns the cheapest lists to each node that leave room for one more segment, shorter ones
   * first. Where latency is limited, the quickest are among them.
   */
  private Prefix[] prefixes(@Nullable Table latency, RouteLimit kind) {
    List<Prefix> all = new ArrayList<>(List.of(new Prefix(source, 0, 0, 0, null)));
    addPrefixes(all, latency, false);
    if (kind.limitsLatency()) {
      addPrefixes(all, latency, true);
    }
    return all.toArray(Prefix[]::new);
  }

  private void addPrefixes(List<Prefix> all, @Nullable Table latency, boolean byLatency) {
    @Nullable Prefix[] best = new Prefix[topology.nodes()];
    best[source] = all.get(0);
    Prefix[] latest = {all.get(0)};
    for (int segments = 1; segments < mostSegments && latest.length > 0; segments++) {
      int known = all.size();
      for (int node = 0; node < best.length; node++) {
        Prefix better = extend(latest, node, latency, Double.MAX_VALUE, byLatency, best[node]);
        if (better != null) {
          best[node] = better;
          all.add(better);
        }
      }
      latest = all.subList(known, all.size()).toArray(Prefix[]::new);
    }
  }

  /**
   * Returns the best way to a node by one segment more than a start has, if it beats the rival. A
   * node's segment wins a tie with a link's, since it survives a failure.
   */
  private @Nullable Prefix extend(
      Prefix[] starts,
      int node,
      @Nullable Table latency,
      double mostLatency,
      boolean byLatency,
      @Nullable Prefix rival) {
    double toBeat =
        rival == null
            ? Double.POSITIVE_INFINITY
            : (byLatency ? rival.latency : rival.cost) * (1 - GAIN);
    // No list beats the cheapest route, and to most nodes one of the first lists is that.
    double least = byLatency ? 0 : routes.cost(source, node, RouteLimit.NONE);
    if (toBeat <= least) {
      return null;
    }
    double[] costFrom = costs.towards(node);
    double @Nullable [] latencyFrom = latency == null ? null : latency.towards(node);
    Prefix best = null;
    for (int i = 0; i < starts.length && toBeat > least; i++) {
      Prefix start = starts[i];
      double paid = start.cost + costFrom[start.node];
      double taken = latencyFrom == null ? 0 : start.latency + latencyFrom[start.node];
      if ((byLatency ? taken : paid) < toBeat && taken <= mostLatency && start.node != node) {
        best = new Prefix(node, paid, taken, node, start);
        toBeat = (byLatency ? taken : paid) * (1 - GAIN);
      }
    }
    for (int i = backwards.firstLeaving()[node]; i < backwards.firstLeaving()[node + 1]; i++) {
      int link = backwards.leaving()[i];
      // With no limit, a link is of use only if it is cheaper than ECMP between its ends.
      if (latency != null || costs.perLink[link] < costFrom[topology.from()[link]] * (1 - GAIN)) {
        for (Prefix start : starts) {
          if (start.node == topology.from()[link]) {
            double paid = start.cost + costs.perLink[link];
            double taken = latency == null ? 0 : start.latency + latency.perLink[link];
            if ((byLatency ? taken : paid) < toBeat && taken <= mostLatency) {
              best = new Prefix(node, paid, taken, ~link, start);
              toBeat = (byLatency ? taken : paid) * (1 - GAIN);
            }
          }
        }
      }
    }
    return best;
  }

  private Table latencies(RouteLimit limit) {
    if (latencies.size() == MOST_TABLES && !latencies.containsKey(limit.avoid())) {
      latencies.clear();
    }
    return latencies.computeIfAbsent(
        limit.avoid(),
        tags ->
            new Table(
                topology.each(
                    l ->
                        limit.avoids(topology.link(l))
                            ? Double.POSITIVE_INFINITY
                            : topology.latency()[l]),
                true));
  }

  /** What ECMP comes to from node to node, on average or at worst. It is filled as it is read. */
  private final class Table {
    private final boolean worst;
    private final double[][] byTarget = new double[topology.nodes()][0];
    private final BitSet filled = new BitSet();
    private double[] perLink;

    Table(double[] perLink, boolean worst) {
      this.perLink = perLink;
      this.worst = worst;
    }

    void set(double[] values) {
      perLink = values;
      filled.clear();
    }

    double[] towards(int target) {
      if (!filled.get(target)) {
        filled.set(target);
        if (byTarget[target].length == 0) {
          byTarget[target] = new double[byTarget.length];
        }
        if (worst) {
          ecmp.worstCosts(target, perLink, byTarget[target]);
        } else {
          ecmp.meanCosts(target, perLink, byTarget[target]);
        }
      }
      return byTarget[target];
    }
  }
}
