package dev.weir.routing;

import dev.weir.binary.Codec;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.ShardAssignment;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Route;
import dev.weir.routing.RoutingRow.DemandRow;
import dev.weir.routing.RoutingRow.FlowRow;
import dev.weir.routing.RoutingRow.PathRow;
import dev.weir.table.EarlierRouting;
import dev.weir.table.Keyed;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Places;
import dev.weir.table.Rows;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks demands and paths against the network, and brings each demand's together in a shard. */
final class DemandSharding {
  /** A demand whose paths are yet to be found weighs about this many nonzeros. */
  private static final int UNROUTED_WEIGHT = 16;

  private DemandSharding() {}

  static Parts<RoutingRow> shard(
      Engine engine,
      NetworkInput input,
      RoutingModel model,
      @Nullable EarlierRouting earlier,
      int partitions) {
    Parts<RoutingRow> rows = input.demands().parts().map(row -> demand(row, model));
    Rows<Route> routes = input.routes();
    if (routes != null && model.paths().isGiven()) {
      rows = rows.concat(routes.parts().map(row -> path(row, model)));
    }
    int parts = partitions > 0 ? partitions : Math.max(engine.parallelism(), rows.count());
    if (earlier != null) {
      rows = rows.concat(earlier.flows().map(flow -> earlierFlow(flow, model.topology())));
    }

    rows = rows.shuffleByKey(parts, RoutingRow::demand, RoutingRow.CODEC);
    if (!model.paths().isGiven()) {
      return shardBySource(engine, rows, model, partitions);
    }
    ShardAssignment assignment =
        ShardAssignment.of(engine, rows, RoutingRow::demand, RoutingRow::weight, partitions);
    requireUniquePathNames(rows, assignment.shards(), model.pathPlaces());
    return assignment.isMetAlready()
        ? rows
        : rows.shuffle(
            assignment.shards(), row -> assignment.shardOf(row.demand()), RoutingRow.CODEC);
  }

  /** One tree of shortest paths serves all the demands of a source, so they share a shard. */
  private static Parts<RoutingRow> shardBySource(
      Engine engine, Parts<RoutingRow> rows, RoutingModel model, int partitions) {
    Parts<Keyed<RoutingRow>> bySource =
        rows.mapParts(
            (index, part, out) -> {
              for (Commodity commodity : Commodity.gather(part, model)) {
                String source = commodity.demand().from();
                out.accept(new Keyed<>(source, commodity.row()));
                commodity.earlier().forEach(flow -> out.accept(new Keyed<>(source, flow)));
              }
            });
    int weight = UNROUTED_WEIGHT * Math.max(1, model.routing().shortestPaths() / 2);
    ShardAssignment assignment =
        ShardAssignment.of(
            engine, bySource, Keyed::key, row -> weight * row.value().weight(), partitions);
    return bySource
        .shuffle(
            assignment.shards(),
            row -> assignment.shardOf(row.key()),
            Keyed.codec(RoutingRow.CODEC))
        .map(Keyed::value);
  }

  private static void requireUniquePathNames(Parts<RoutingRow> rows, int parts, Places places) {
    Parts<Keyed<Long>> names =
        rows.mapParts(
            (index, part, out) ->
                part.forEach(
                    row -> {
                      if (row instanceof PathRow path && !path.name().isEmpty()) {
                        out.accept(new Keyed<>(path.name(), path.place()));
                      }
                    }));
    Codec<Long> place = Codec.of((value, out) -> out.count(value), Unpacker::longCount);
    names
        .shuffleByKey(parts, Keyed::key, Keyed.codec(place))
        .mapParts(
            (index, part, none) -> {
              Map<String, Long> seen = new HashMap<>();
              part.forEach(
                  name -> {
                    Long first = seen.put(name.key(), name.value());
                    if (first != null) {
                      throw places.repeated("path", name.key(), first, name.value());
                    }
                  });
            })
        .collect();
  }

  private static RoutingRow demand(Located<Demand> row, RoutingModel model) {
    Demand demand = row.value();
    checkEnd(row, demand.from(), model);
    checkEnd(row, demand.to(), model);
    if (model.carriesAll() && Double.isInfinite(demand.volume())) {
      throw model
          .demandPlaces()
          .error(
              row.place(),
              "the demand '"
                  + demand.name()
                  + "' has no volume, and the "
                  + model.objectiveName()
                  + " objective carries every volume in full; give it one, or choose another objective");
    }
    return new DemandRow(demand, row.place());
  }

  private static void checkEnd(Located<Demand> row, String node, RoutingModel model) {
    Topology topology = model.topology();
    if (node.isEmpty() && !model.paths().isGiven()) {
      throw model
          .demandPlaces()
          .error(
              row.place(),
              "the demand '"
                  + row.value().name()
                  + "' lacks its from or to; give both, or give the paths");
    }
    if (!node.isEmpty() && topology.nodes() > 0 && topology.node(node) == Topology.NO_NODE) {
      throw model
          .demandPlaces()
          .error(
              row.place(),
              "the node '"
                  + node
                  + "' is not in the network; correct the name, or add a link to it (of capacity 0 if it is cut off)");
    }
  }

  private static RoutingRow path(Located<Route> row, RoutingModel model) {
    Topology topology = model.topology();
    Route route = row.value();
    int[] links = new int[route.links().size()];
    for (int hop = 0; hop < links.length; hop++) {
      links[hop] = topology.link(route.links().get(hop));
      if (links[hop] < 0) {
        throw model
            .pathPlaces()
            .error(
                row.place(),
                "the link '"
                    + route.links().get(hop)
                    + "' is not in the network; correct the name, or add the link");
      }
      if (hop > 0 && Topology.differ(topology.to[links[hop - 1]], topology.from[links[hop]])) {
        throw model
            .pathPlaces()
            .error(
                row.place(),
                "the path does not join up: '"
                    + route.links().get(hop - 1)
                    + "' ends at "
                    + topology.nodeName(topology.to[links[hop - 1]])
                    + ", but '"
                    + route.links().get(hop)
                    + "' starts at "
                    + topology.nodeName(topology.from[links[hop]])
                    + "; list its links in order");
      }
    }
    return new PathRow(route.demand(), row.place(), route.name(), links, route.maxRate());
  }

  private static RoutingRow earlierFlow(Flow flow, Topology topology) {
    int[] links = new int[flow.links().size()];
    boolean intact = true;
    for (int hop = 0; hop < links.length && intact; hop++) {
      links[hop] = topology.link(flow.links().get(hop));
      intact =
          links[hop] >= 0
              && (hop == 0
                  || !Topology.differ(topology.to[links[hop - 1]], topology.from[links[hop]]));
    }
    double rate = flow.rate() > 0 && Double.isFinite(flow.rate()) ? flow.rate() : 0;
    return new FlowRow(flow.demand(), intact ? links : new int[0], rate);
  }
}
