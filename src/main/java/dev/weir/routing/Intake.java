package dev.weir.routing;

import dev.weir.binary.Codec;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.ShardAssignment;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Route;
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
final class Intake {
  /** A demand whose paths are yet to be found weighs about this many nonzeros. */
  private static final int UNROUTED_WEIGHT = 16;

  private Intake() {}

  static Parts<Entry> shard(
      Engine engine,
      NetworkInput input,
      Setting setting,
      @Nullable EarlierRouting earlier,
      int partitions) {
    Parts<Entry> entries = input.demands().parts().map(row -> demand(row, setting));
    Rows<Route> routes = input.routes();
    if (routes != null && setting.choice() == Setting.PathChoice.GIVEN_PATHS) {
      entries = entries.concat(routes.parts().map(row -> path(row, setting)));
    }
    int parts = partitions > 0 ? partitions : Math.max(engine.parallelism(), entries.count());
    if (earlier != null) {
      entries =
          entries.concat(earlier.flows().map(flow -> earlierFlow(flow, setting.topology().get())));
    }

    entries = entries.shuffleByKey(parts, Entry::demand, Entry.CODEC);
    if (setting.choice() != Setting.PathChoice.GIVEN_PATHS) {
      return shardBySource(engine, entries, setting, partitions);
    }
    ShardAssignment assignment =
        ShardAssignment.of(engine, entries, Entry::demand, Entry::weight, partitions);
    requireUniquePathNames(entries, assignment.shards(), setting.pathPlaces());
    return assignment.isMetAlready()
        ? entries
        : entries.shuffle(
            assignment.shards(), entry -> assignment.shardOf(entry.demand()), Entry.CODEC);
  }

  /** One tree of shortest paths serves all the demands of a source, so they share a shard. */
  private static Parts<Entry> shardBySource(
      Engine engine, Parts<Entry> entries, Setting setting, int partitions) {
    Parts<Keyed<Entry>> bySource =
        entries.mapParts(
            (index, part, out) -> {
              for (Bundle bundle :
                  Bundle.gather(part, setting.demandPlaces(), setting.pathPlaces())) {
                bundle
                    .entries()
                    .forEach(
                        entry -> out.accept(new Keyed<>(bundle.demand().value().from(), entry)));
              }
            });
    int weight = UNROUTED_WEIGHT * Math.max(1, setting.routing().shortestPaths() / 2);
    ShardAssignment assignment =
        ShardAssignment.of(
            engine,
            bySource,
            Keyed::key,
            row -> row.value().content() instanceof Entry.Wanted ? weight : 0,
            partitions);
    return bySource
        .shuffle(
            assignment.shards(), row -> assignment.shardOf(row.key()), Keyed.codec(Entry.CODEC))
        .map(Keyed::value);
  }

  private static void requireUniquePathNames(Parts<Entry> entries, int parts, Places places) {
    Parts<Keyed<Long>> names =
        entries.mapParts(
            (index, part, out) ->
                part.forEach(
                    entry -> {
                      if (entry.content() instanceof Entry.Allowed path && !path.name().isEmpty()) {
                        out.accept(new Keyed<>(path.name(), entry.place()));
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

  private static Entry demand(Located<Demand> row, Setting setting) {
    Demand demand = row.value();
    checkEnd(row, demand.from(), setting);
    checkEnd(row, demand.to(), setting);
    if (setting.isInelastic() && Double.isInfinite(demand.volume())) {
      throw setting
          .demandPlaces()
          .error(
              row.place(),
              "the demand '"
                  + demand.name()
                  + "' has no volume, and the utilization objective carries every volume in full; give it one, or choose another objective");
    }
    return new Entry(demand.name(), row.place(), new Entry.Wanted(demand));
  }

  private static void checkEnd(Located<Demand> row, String node, Setting setting) {
    Topology topology = setting.topology().get();
    if (node.isEmpty() && setting.choice() != Setting.PathChoice.GIVEN_PATHS) {
      throw setting
          .demandPlaces()
          .error(
              row.place(),
              "the demand '"
                  + row.value().name()
                  + "' lacks its from or to; give both, or give the paths");
    }
    if (!node.isEmpty() && topology.nodes() > 0 && topology.node(node) == Topology.NO_NODE) {
      throw setting
          .demandPlaces()
          .error(
              row.place(),
              "the node '"
                  + node
                  + "' is not in the network; correct the name, or add a link to it (of capacity 0 if it is cut off)");
    }
  }

  private static Entry path(Located<Route> row, Setting setting) {
    Topology topology = setting.topology().get();
    Route route = row.value();
    int[] links = new int[route.links().size()];
    for (int hop = 0; hop < links.length; hop++) {
      links[hop] = topology.link(route.links().get(hop));
      if (links[hop] < 0) {
        throw setting
            .pathPlaces()
            .error(
                row.place(),
                "the link '"
                    + route.links().get(hop)
                    + "' is not in the network; correct the name, or add the link");
      }
      if (hop > 0 && differ(topology.to[links[hop - 1]], topology.from[links[hop]])) {
        throw setting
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
    return new Entry(
        route.demand(), row.place(), new Entry.Allowed(route.name(), links, route.maxRate()));
  }

  /** Returns whether two nodes are both known, and are not the same. */
  static boolean differ(int node, int other) {
    return node != other && node != Topology.NO_NODE && other != Topology.NO_NODE;
  }

  private static Entry earlierFlow(Flow flow, Topology topology) {
    int[] links = new int[flow.links().size()];
    boolean intact = true;
    for (int hop = 0; hop < links.length && intact; hop++) {
      links[hop] = topology.link(flow.links().get(hop));
      intact =
          links[hop] >= 0
              && (hop == 0 || !differ(topology.to[links[hop - 1]], topology.from[links[hop]]));
    }
    double rate = flow.rate() > 0 && Double.isFinite(flow.rate()) ? flow.rate() : 0;
    return new Entry(flow.demand(), 0, new Entry.Earlier(intact ? links : new int[0], rate));
  }
}
