package dev.weir.routing;

import dev.weir.binary.Texts;
import dev.weir.kernel.LinkLists;
import dev.weir.model.Demand;
import dev.weir.routing.RoutingRow.FlowRow;
import dev.weir.routing.RoutingRow.PathRow;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** The paths that the input gives. */
record GivenPaths() implements PathSource {
  @Override
  public String kind() {
    return "given_paths";
  }

  @Override
  public boolean isGiven() {
    return true;
  }

  @Override
  public PathPool read(List<Commodity> commodities, ShardDemands demands, RoutingModel model) {
    Topology topology = model.topology();
    int[] first = new int[commodities.size() + 1];
    LinkLists.Builder links = new LinkLists.Builder(topology.links());
    Texts.Builder names = new Texts.Builder();
    DoubleArrayList maxRate = new DoubleArrayList();
    DoubleArrayList earlier = new DoubleArrayList();
    BitSet blocked = new BitSet();
    boolean limited = false;
    for (int d = 0; d < commodities.size(); d++) {
      Commodity commodity = commodities.get(d);
      commodity.paths().sort(Comparator.comparingLong(PathRow::place));
      double room = 0;
      for (PathRow path : commodity.paths()) {
        checkEnds(path, commodity.demand(), demands.from()[d], demands.to()[d], model);
        boolean usable = demands.isActive(d) && path.maxRate() > 0 && topology.isUp(path.links());
        blocked.set(links.paths(), !usable);
        room += usable ? path.maxRate() : 0;
        limited |= usable && path.maxRate() < demands.sources().volume()[d];
        links.add(path.links());
        names.add(path.name());
        maxRate.add(path.maxRate());
        earlier.add(FlowRow.claim(commodity.earlier(), path.links()));
      }
      if (isTooLittle(room, demands.sources().least(d))) {
        throw model
            .demandPlaces()
            .error(
                commodity.row().place(),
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
      first[d + 1] = links.paths();
    }
    return new PathPool(
        first,
        links.build(),
        names.build(),
        limited || model.isPaperForm() ? maxRate.toDoubleArray() : new double[0],
        demands.earlierRate().length > 0 ? earlier.toDoubleArray() : new double[0],
        blocked);
  }

  @Override
  public PathPool find(PathPool pool, ShardDemands demands, Topology topology, int from, int to) {
    if (Arrays.stream(topology.limit).allMatch(limit -> limit > 0)) {
      return pool;
    }
    double[] thinnest = pool.links().least(topology.limit);
    BitSet blocked = (BitSet) pool.blocked().clone();
    for (int d = from; d < to; d++) {
      double room = 0;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        blocked.set(p, blocked.get(p) || thinnest[p] == 0);
        room += blocked.get(p) ? 0 : pool.limit(p);
      }
      // A failure that leaves too little of its paths' limits cuts a demand off.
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

  private static void checkEnds(PathRow path, Demand demand, int from, int to, RoutingModel model) {
    Topology topology = model.topology();
    int start = topology.from[path.links()[0]];
    int end = topology.to[path.links()[path.links().length - 1]];
    if (Topology.differ(start, from) || Topology.differ(end, to)) {
      String wrong =
          Topology.differ(start, from)
              ? "starts at " + topology.nodeName(start)
              : "ends at " + topology.nodeName(end);
      throw model
          .pathPlaces()
          .error(
              path.place(),
              "the path "
                  + wrong
                  + ", but its demand '"
                  + demand.name()
                  + "' goes from "
                  + demand.from()
                  + " to "
                  + demand.to()
                  + "; correct its links");
    }
  }
}
