package dev.weir.routing.policy;

import dev.weir.model.InputException;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.graph.Spread;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.series.SeriesNetwork;
import dev.weir.routing.shares.Column;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.PeriodLoads;
import dev.weir.routing.shares.ShareModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Objects;
import java.util.SortedMap;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;

/**
 * The demands before any is steered by choice. Each follows ECMP, unless that breaks its limits: it
 * then needs a policy whatever the loads are.
 */
final class Igp {
  private final SeriesNetwork network;
  private final Ecmp ecmp;
  private final ShareModel model;
  private final int[] demands;

  /** By the demand's number; null for one that has no route. */
  private final @Nullable Commodity[] defaults;

  private final BitSet forced = new BitSet();

  /**
   * Puts each demand that has an allowed route on its default.
   *
   * @throws InputException if no list of segments keeps one of them to its limits
   */
  Igp(SeriesNetwork network, int maxSegments) {
    this.network = network;
    this.ecmp = new Ecmp(network.topology());
    this.model = network.model(null);
    CheapestRoutes routes = new CheapestRoutes(network.topology());
    this.demands =
        Arrays.stream(network.bySource())
            .filter(
                d -> Double.isFinite(routes.cost(network.from(d), network.to(d), network.limit(d))))
            .toArray();
    this.defaults = new Commodity[network.series().demands().size()];
    SegmentSearch search = new SegmentSearch(ecmp, maxSegments);
    for (int d : demands) {
      forced.set(d, !search.allowsPlain(network.from(d), network.to(d), network.limit(d)));
      Segments segments =
          forced.get(d) ? allowed(d, search) : new Segments(new int[] {network.to(d)});
      defaults[d] = Commodity.on(d, network.volumes(d), column(d, segments, 0));
    }
  }

  private Segments allowed(int d, SegmentSearch search) {
    SegmentSearch.Found found = cheapest(d, search);
    if (found == null) {
      throw new InputException(
          "the IGP's paths break the limits of the demand '"
              + network.series().demands().get(d).name()
              + "'"
              + network.limit(d).obstacle(network.from(d), network.to(d), topology())
              + ", and so does every list of up to "
              + search.mostSegments()
              + " segments; raise --max-segments, or relax the limits");
    }
    return found.segments();
  }

  /** Returns the cheapest list that a search finds for a demand, within its limits. */
  SegmentSearch.@Nullable Found cheapest(int d, SegmentSearch search) {
    return search.cheapest(network.from(d), network.to(d), network.limit(d));
  }

  SeriesNetwork network() {
    return network;
  }

  Ecmp ecmp() {
    return ecmp;
  }

  Topology topology() {
    return ecmp.topology();
  }

  ShareModel model() {
    return model;
  }

  /** Returns the demands that have an allowed route, source by source. */
  int[] demands() {
    return demands;
  }

  /** Returns a demand as it goes when nothing is chosen for it. */
  Commodity byDefault(int demand) {
    return Objects.requireNonNull(defaults[demand]);
  }

  /** Returns whether a demand's limits keep it from following the IGP. */
  boolean isForced(int demand) {
    return forced.get(demand);
  }

  /** Returns the column of a list that can be followed. */
  Column column(int demand, Segments segments, double fee) {
    Spread spread = segments.spread(network.from(demand), ecmp);
    return new Column(Objects.requireNonNull(spread), segments.steps(), fee);
  }

  /** Returns the plan of no policy but those that the limits force. */
  Plan plan() {
    PeriodLoads loads = new PeriodLoads(topology().links(), model.periods());
    Arrays.stream(demands).forEach(d -> loads.add(byDefault(d)));
    SortedMap<Integer, Commodity> steered = new TreeMap<>();
    forced.stream().forEach(d -> steered.put(d, byDefault(d)));
    return new Plan(this, steered, loads);
  }
}
