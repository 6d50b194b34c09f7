package dev.weir.routing.series;

import dev.weir.Method;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.routing.graph.CheapestRoutes;
import dev.weir.routing.graph.LimitsInUse;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shares.Column;
import dev.weir.routing.shares.ColumnSource;
import dev.weir.routing.shares.Commodity;
import dev.weir.routing.shares.ShareModel;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Places;
import dev.weir.table.Series;
import it.unimi.dsi.fastutil.ints.IntArrays;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** A series on a numbered network: each demand's ends, limits, volumes and shortest route. */
public final class SeriesNetwork {
  /** A load is kept for each link in each period, and this many of them take 1.6 GB. */
  private static final long MOST_LOADS = 200_000_000;

  private final Series series;
  private final Routing routing;
  private final Topology topology;
  private final int[] from;
  private final int[] to;
  private final RouteLimit[] limits;

  /** For each demand, its volume in each period. */
  private final double[][] volumes;

  /** Checks the demands against the network. */
  public SeriesNetwork(Engine engine, Series series, Routing routing) {
    RoutingModel model = RoutingModel.of(engine, series.input(), routing, Method.RESTARTED);
    this.series = series;
    this.routing = routing;
    this.topology = model.topology();
    if ((long) topology.links() * series.periods() > MOST_LOADS) {
      throw new InputException(
          topology.links()
              + " links in "
              + series.periods()
              + " periods are more than the "
              + MOST_LOADS
              + " loads that a series can have; give fewer periods");
    }
    List<Located<Demand>> rows = series.input().demands().parts().collect();
    this.from =
        rows.stream()
            .mapToInt(r -> topology.end(r, r.value().from(), model.demandPlaces(), true))
            .toArray();
    this.to =
        rows.stream()
            .mapToInt(r -> topology.end(r, r.value().to(), model.demandPlaces(), true))
            .toArray();
    requireOwnNames(rows, model.demandPlaces());
    this.limits =
        series.demands().stream().map(d -> RouteLimit.of(d, routing)).toArray(RouteLimit[]::new);
    if (limitsInUse().latency()) {
      series.input().requireLatencies();
    }
    this.volumes = new double[rows.size()][series.periods()];
    for (int t = 0; t < series.periods(); t++) {
      double[] period = series.volumes(t);
      for (int d = 0; d < period.length; d++) {
        volumes[d][t] = period[d];
      }
    }
  }

  private static void requireOwnNames(List<Located<Demand>> rows, Places places) {
    Map<String, Long> seen = new HashMap<>();
    for (Located<Demand> row : rows) {
      Long first = seen.put(row.value().name(), row.place());
      if (first != null) {
        throw places.repeated("demand", row.value().name(), first, row.place());
      }
    }
  }

  public Series series() {
    return series;
  }

  public Routing routing() {
    return routing;
  }

  public Topology topology() {
    return topology;
  }

  public int from(int demand) {
    return from[demand];
  }

  public int to(int demand) {
    return to[demand];
  }

  public RouteLimit limit(int demand) {
    return limits[demand];
  }

  /** Returns a demand's volume in each period. */
  public double[] volumes(int demand) {
    return volumes[demand];
  }

  LimitsInUse limitsInUse() {
    return LimitsInUse.of(Arrays.asList(limits));
  }

  /** Returns the demands between two different nodes, source by source. */
  public int[] bySource() {
    int[] order = IntStream.range(0, from.length).filter(d -> from[d] != to[d]).toArray();
    IntArrays.mergeSort(order, (a, b) -> Integer.compare(from[a], from[b]));
    return order;
  }

  /** Returns the program of this network over some columns. */
  public ShareModel model(@Nullable ColumnSource source) {
    return new ShareModel(
        topology.limit(),
        topology.length(),
        series.periods(),
        routing.over() == Routing.Over.WORST,
        source);
  }

  /** Returns the source of all allowed routes. */
  public ColumnSource allRoutes() {
    return new RouteColumns(topology, from, to, limits);
  }

  /** Returns each demand that has an allowed route on its shortest, source by source. */
  List<Commodity> onShortestRoutes() {
    CheapestRoutes routes = new CheapestRoutes(topology);
    List<Commodity> commodities = new ArrayList<>();
    for (int d : bySource()) {
      if (Double.isFinite(routes.cost(from[d], to[d], limits[d]))) {
        Column shortest = Column.ofPath(routes.route(from[d], to[d], limits[d]));
        commodities.add(Commodity.on(d, volumes[d], shortest));
      }
    }
    return commodities;
  }

  /** Returns a digest of all that steers a run. */
  String digest() {
    Packer all = new Packer().text("series").text(routing.over().name()).flag(routing.isRaw());
    all.numbers(topology.limit()).counts(from).counts(to);
    LimitsInUse used = limitsInUse();
    series.input().links().forEach(link -> Codecs.LINK.write(used.relevant(link.value()), all));
    for (int d = 0; d < from.length; d++) {
      limits[d].write(all);
      all.text(Digest.of(new Packer().numbers(volumes[d])));
    }
    return Digest.of(all);
  }
}
