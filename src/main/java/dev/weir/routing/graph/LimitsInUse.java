package dev.weir.routing.graph;

import dev.weir.model.Link;
import java.io.Serializable;
import java.util.Collection;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Collectors;

/**
 * What the limits of some demands ask of the links.
 *
 * @param latency whether any limits its latency
 * @param avoided the tags that any avoids
 */
public record LimitsInUse(boolean latency, Set<String> avoided) implements Serializable {
  /** Those of demands that may take any route. */
  public static final LimitsInUse NONE = new LimitsInUse(false, Set.of());

  private static final int NAMED_TAGS = 10;

  /** Sums some demands' limits up. */
  public static LimitsInUse of(Collection<RouteLimit> limits) {
    return new LimitsInUse(
        limits.stream().anyMatch(RouteLimit::limitsLatency),
        limits.stream().flatMap(limit -> limit.avoid().stream()).collect(Collectors.toSet()));
  }

  /** Returns those of two groups of demands together. */
  public LimitsInUse and(LimitsInUse other) {
    Set<String> all = new HashSet<>(avoided);
    all.addAll(other.avoided);
    return new LimitsInUse(latency || other.latency, all);
  }

  /** Returns a link without the latency and the tags that no limit looks at. */
  public Link relevant(Link link) {
    Set<String> tags = new HashSet<>(link.tags());
    tags.retainAll(avoided);
    return link.withLatency(latency ? link.latency() : Double.NaN).withTags(tags);
  }

  /** Returns a warning if a tag is avoided that no link has, which is most likely misspelt. */
  public List<String> warnings(Topology topology) {
    Set<String> unknown = new TreeSet<>(avoided);
    for (int l = 0; l < topology.links() && !unknown.isEmpty(); l++) {
      unknown.removeAll(topology.link(l).tags());
    }
    if (unknown.isEmpty()) {
      return List.of();
    }
    return List.of(
        (unknown.size() == 1 ? "No link has the tag " : "No link has the tags ")
            + unknown.stream().limit(NAMED_TAGS).collect(Collectors.joining("', '", "'", "'"))
            + (unknown.size() > NAMED_TAGS ? " and others" : "")
            + ", which demands avoid. Check the spelling, and the links' column tags.");
  }
}
