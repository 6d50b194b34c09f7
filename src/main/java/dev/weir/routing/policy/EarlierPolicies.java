package dev.weir.routing.policy;

import dev.weir.Policy;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.series.SeriesNetwork;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.ShareRounding;
import dev.weir.table.Names;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The policies of an earlier result, as far as they can still be followed. */
final class EarlierPolicies {
  private final Igp igp;
  private final Plan plan;

  /** The demands whose policies are gone, and with them all their shares. */
  private final BitSet lost = new BitSet();

  /**
   * Matches policies to the demands by name. One goes if a segment of it is no longer there, or if
   * it breaks a limit that is now in force.
   */
  EarlierPolicies(List<Policy> rows, Igp igp, Plan plain, Routing routing) {
    this.igp = igp;
    Map<String, List<Policy>> byName =
        rows.stream()
            .filter(row -> row.share() > 0)
            .collect(Collectors.groupingBy(row -> Names.plain(row.demand())));
    SegmentSearch search =
        new SegmentSearch(igp.ecmp(), routing.policies().orElseThrow().maxSegments());
    List<Commodity> kept = new ArrayList<>();
    for (int d : igp.demands()) {
      List<Policy> own = byName.get(Names.plain(igp.network().series().demands().get(d).name()));
      if (own != null) {
        Commodity policy = policy(d, own, search);
        if (policy != null
            && ShareRounding.isRounded(policy, routing.maxPaths(), routing.splitUnits())) {
          kept.add(policy);
        } else {
          lost.set(d);
        }
      }
    }
    this.plan = plain.with(kept);
  }

  private @Nullable Commodity policy(int d, List<Policy> rows, SegmentSearch search) {
    SeriesNetwork network = igp.network();
    Commodity policy = igp.byDefault(d).with(new double[1]);
    for (Policy row : rows) {
      Segments segments = known(row);
      if (segments == null
          || !search.allows(network.from(d), network.to(d), segments, network.limit(d))) {
        return null;
      }
      policy = policy.plus(igp.column(d, segments, 0), row.share());
    }
    return Math.abs(Arrays.stream(policy.shares()).sum() - 1) < 1e-12 ? policy : null;
  }

  private @Nullable Segments known(Policy row) {
    try {
      return Segments.of(row.segments(), igp.topology());
    } catch (IllegalArgumentException gone) {
      return null;
    }
  }

  Plan plan() {
    return plan;
  }

  /** Returns the mean traffic that another plan puts on other segment lists. */
  double moved(Plan now) {
    double moved = 0;
    for (int d : igp.demands()) {
      Commodity before = plan.of(d);
      double left = 0;
      for (int c = 0; c < before.shares().length; c++) {
        left += Math.max(0, before.shares()[c] - now.of(d).shareOf(before.columns().get(c)));
      }
      moved += before.meanVolume() * (lost.get(d) ? 1 : left);
    }
    return moved;
  }
}
