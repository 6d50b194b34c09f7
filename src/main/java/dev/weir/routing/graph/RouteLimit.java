package dev.weir.routing.graph;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import java.io.Serializable;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.Collections;
import java.util.Set;
import java.util.StringJoiner;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * Which routes a demand may take.
 *
 * @param maxLatency the most that a route's latencies may add up to
 * @param maxStretch the same, as a multiple of the latency of the quickest route between its ends
 *     over all links that are up
 * @param avoid it uses no link with one of these tags
 */
public record RouteLimit(double maxLatency, double maxStretch, Set<String> avoid)
    implements Serializable {
  /** Allows every route. */
  public static final RouteLimit NONE =
      new RouteLimit(Double.POSITIVE_INFINITY, Double.POSITIVE_INFINITY, Set.of());

  /** Latencies are added up in different orders, so a route at its limit may seem just past it. */
  private static final double ROUNDING = 1e-9;

  /** Returns the limits that a demand and the routing set between them. */
  public static RouteLimit of(Demand demand, Routing routing) {
    RouteLimit limit =
        new RouteLimit(demand.maxLatency(), routing.maxStretch(), Set.copyOf(demand.avoid()));
    return limit.isNone() ? NONE : limit;
  }

  /** Reads what {@link #write} wrote. */
  public static RouteLimit read(Unpacker in) {
    if (!in.flag()) {
      return NONE;
    }
    double latency = in.number();
    double stretch = in.number();
    return new RouteLimit(
        latency, stretch, Set.copyOf(Stream.generate(in::text).limit(in.count()).toList()));
  }

  /** Packs the limit, to cross a shuffle. */
  public void write(Packer out) {
    out.flag(!isNone());
    if (!isNone()) {
      out.number(maxLatency).number(maxStretch).count(avoid.size());
      avoid.forEach(out::text);
    }
  }

  /** Returns whether every route is allowed. */
  public boolean isNone() {
    return !limitsLatency() && avoid.isEmpty();
  }

  /** Returns whether a route can be too slow. */
  public boolean limitsLatency() {
    return Double.isFinite(maxLatency) || limitsStretch();
  }

  /** Returns whether the latency allowed depends on the quickest route. */
  public boolean limitsStretch() {
    return Double.isFinite(maxStretch);
  }

  /** Returns the most latency that a route may have, where the quickest has so much. */
  public double mostLatency(double quickest) {
    return (1 + ROUNDING)
        * (limitsStretch() ? Math.min(maxLatency, maxStretch * quickest) : maxLatency);
  }

  /** Returns whether a link has a tag that is avoided. */
  public boolean avoids(Link link) {
    return !avoid.isEmpty() && !Collections.disjoint(avoid, link.tags());
  }

  /** Returns whether a path keeps to the limits, where the quickest has so much latency. */
  public boolean allows(int[] path, double quickest, Topology topology) {
    return topology.latency(path) <= mostLatency(quickest)
        && Arrays.stream(path).noneMatch(link -> avoids(topology.link(link)));
  }

  /**
   * Returns the words that follow the name of a demand with no route: these limits in brackets, or
   * nothing if its ends are not connected at all.
   */
  public String obstacle(int from, int to, Topology topology) {
    boolean mapped = !isNone() && topology.hasEnds() && Topology.differ(from, to);
    double quickest = mapped ? new CheapestRoutes(topology).quickest(from, to) : Double.NaN;
    if (isNone() || Double.isInfinite(quickest)) {
      return "";
    }
    StringJoiner limits = new StringJoiner(", ", " (", ")");
    if (Double.isFinite(maxLatency)) {
      limits.add("max_latency " + plain(maxLatency));
    }
    if (limitsStretch()) {
      limits.add("--max-stretch " + plain(maxStretch));
    }
    if (!avoid.isEmpty()) {
      limits.add("avoid " + String.join("|", new TreeSet<>(avoid)));
    }
    if (mapped && limitsLatency()) {
      limits.add("and the quickest route takes " + plain(quickest));
    }
    return limits.toString();
  }

  private static String plain(double number) {
    return BigDecimal.valueOf(number)
        .round(new MathContext(10))
        .stripTrailingZeros()
        .toPlainString();
  }
}
