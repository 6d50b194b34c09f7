package dev.weir.routing.paths;

import dev.weir.binary.Doubles;
import dev.weir.binary.Texts;
import dev.weir.kernel.demand.LinkLists;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.Commodities;
import dev.weir.routing.input.EarlierFlow;
import dev.weir.routing.input.PathBatch;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.RoutingModel;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;

/** The paths that the input gives. */
record GivenPaths() implements PathSource {

  @Override
  public PathPool read(Commodities commodities, ShardDemands demands, RoutingModel model) {
    Topology topology = model.topology();
    Commodities.Paths given = commodities.given();
    int count = given.first()[demands.count()];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    Texts names = new Texts();
    Doubles maxRate = new Doubles(count);
    double[] earlier = new double[commodities.hasEarlier() ? count : 0];
    BitSet blocked = new BitSet();
    boolean limited = false;
    for (int d = 0; d < demands.count(); d++) {
      List<EarlierFlow> unclaimed = commodities.earlier(d);
      double room = 0;
      for (int p = given.first()[d]; p < given.first()[d + 1]; p++) {
        PathBatch batch = given.batch(p);
        int[] path = batch.links().get(given.index(p));
        double limit = batch.rates().get(given.index(p));
        checkEnds(path, batch.places().get(given.index(p)), demands, d, model);
        if (demands.isActive(d) && limit > 0 && topology.isUp(path)) {
          room += limit;
          limited |= limit < demands.sources().volume()[d];
        } else {
          blocked.set(p);
        }
        links.add(path);
        names.add(batch.names(), given.index(p));
        maxRate.add(limit);
        if (!unclaimed.isEmpty()) {
          earlier[p] = EarlierFlow.claim(unclaimed, path);
        }
      }
      if (isTooLittle(room, demands.sources().least(d))) {
        throw model
            .demandPlaces()
            .error(
                demands.places()[d],
                "the volume "
                    + demands.stated()[d]
                    + " of '"
                    + demands.names().get(d)
                    + "' is more than its paths' max_rate, "
                    + room
                    + " in all, and the "
                    + model.objectiveName()
                    + " objective carries it in full; raise a max_rate, or add a path");
      }
    }
    return new PathPool(
        given.first(),
        links.build(),
        names.trim(),
        limited || model.isPaperForm() ? maxRate.toArray(0, count) : new double[0],
        earlier,
        blocked);
  }

  @Override
  public PathPool find(PathPool pool, ShardDemands demands, Topology topology, int from, int to) {
    if (demands.limits().isEmpty()
        && Arrays.stream(topology.limit()).allMatch(limit -> limit > 0)) {
      return pool;
    }
    double[] thinnest = pool.links().least(topology.limit());
    BitSet blocked = (BitSet) pool.within(demands, topology).blocked().clone();
    for (int d = from; d < to; d++) {
      double room = 0;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        blocked.set(p, blocked.get(p) || thinnest[p] == 0);
        room += blocked.get(p) ? 0 : pool.limit(p);
      }
      // A failure or a limit on routes that leaves too little of its paths' limits cuts a demand
      // off.
      if (isTooLittle(room, demands.sources().least(d))) {
        blocked.set(pool.first()[d], pool.first()[d + 1]);
      }
    }
    return new PathPool(
        pool.first(), pool.links(), pool.names(), pool.maxRate(), pool.earlier(), blocked);
  }

  private static boolean isTooLittle(double room, double least) {
    return room > 0 && room < least * (1 - 1e-12);
  }

  private static void checkEnds(
      int[] path, long place, ShardDemands demands, int d, RoutingModel model) {
    int from = demands.from()[d];
    Topology topology = model.topology();
    int start = topology.from()[path[0]];
    int end = topology.to()[path[path.length - 1]];
    if (Topology.differ(start, from) || Topology.differ(end, demands.to()[d])) {
      String wrong =
          Topology.differ(start, from)
              ? "starts at " + topology.nodeName(start)
              : "ends at " + topology.nodeName(end);
      throw model
          .pathPlaces()
          .error(
              place,
              "the path "
                  + wrong
                  + ", but its demand '"
                  + demands.names().get(d)
                  + "' goes from "
                  + topology.nodeName(from)
                  + " to "
                  + topology.nodeName(demands.to()[d])
                  + "; correct its links");
    }
  }
}
