package dev.weir.routing.graph;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * A segment list, as numbers: a node's means "go there by ECMP", and the complement of a link's
 * means "cross this link".
 */
public record Segments(int[] steps) {
  private static final String LINK = "link:";

  /**
   * Reads the names of segments: a node's, or {@code link:} and a link's.
   *
   * @throws IllegalArgumentException if the network has no such node or link
   */
  public static Segments of(List<String> names, Topology topology) {
    return new Segments(names.stream().mapToInt(name -> step(name, topology)).toArray());
  }

  private static int step(String name, Topology topology) {
    boolean isLink = name.startsWith(LINK);
    int number = isLink ? topology.link(name.substring(LINK.length())) : topology.node(name);
    if (number < 0) {
      throw new IllegalArgumentException("the segment '" + name + "' is not in the network");
    }
    return isLink ? ~number : number;
  }

  /** Returns whether a node's name reads back as that node, in a list that is joined by bars. */
  public static boolean canName(String node) {
    return !node.startsWith(LINK) && node.indexOf('|') < 0;
  }

  /** Returns the segments' names. */
  public List<String> names(Topology topology) {
    return Arrays.stream(steps)
        .mapToObj(step -> step < 0 ? LINK + topology.link(~step).name() : topology.nodeName(step))
        .toList();
  }

  /** Returns how a unit of traffic spreads from a node, or null if a segment cannot be followed. */
  public @Nullable Spread spread(int from, Ecmp ecmp) {
    Topology topology = ecmp.topology();
    Spread spread = new Spread(new int[0], new double[0]);
    int at = from;
    for (int step : steps) {
      Spread part = step < 0 ? across(at, ~step, topology) : ecmp.spread(at, step);
      if (part == null) {
        return null;
      }
      spread = spread.then(part);
      at = step < 0 ? topology.to[~step] : step;
    }
    return spread;
  }

  private static @Nullable Spread across(int node, int link, Topology topology) {
    return topology.from[link] == node && topology.limit[link] > 0
        ? new Spread(new int[] {link}, new double[] {1})
        : null;
  }
}
