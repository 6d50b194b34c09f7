package dev.weir.routing.input;

import dev.weir.binary.Doubles;
import dev.weir.binary.Ints;
import dev.weir.binary.Packer;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import dev.weir.model.Demand;
import dev.weir.model.Utility;
import dev.weir.routing.graph.RouteLimit;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Demands, with their nodes by number. */
final class DemandBatch extends RoutingBatch {
  private static final long serialVersionUID = 1;

  final Ints from;
  final Ints to;
  final Doubles volumes;
  final Doubles weights;

  /** Each one's place among the classes; 0 where there are none. */
  final Ints classes;

  final ArrayList<@Nullable Utility> utilities = new ArrayList<>();
  final ArrayList<RouteLimit> limits = new ArrayList<>();

  /** Each one's from and to, in turn; empty where the topology names the nodes. */
  final Texts ends;

  DemandBatch(int expected) {
    super(expected, expected);
    from = new Ints(expected);
    to = new Ints(expected);
    volumes = new Doubles(expected);
    weights = new Doubles(expected);
    classes = new Ints(expected);
    ends = new Texts();
  }

  DemandBatch(Unpacker in) {
    super(in);
    from = Ints.read(in);
    to = Ints.read(in);
    volumes = Doubles.read(in);
    weights = Doubles.read(in);
    classes = Ints.read(in);
    ends = Texts.read(in);
    for (int d = 0; d < entries(); d++) {
      utilities.add(Codecs.readUtility(in));
    }
    for (int d = 0; d < entries(); d++) {
      addLimit(RouteLimit.read(in));
    }
  }

  @Override
  void write(Packer out) {
    super.write(out);
    from.write(out);
    to.write(out);
    volumes.write(out);
    weights.write(out);
    classes.write(out);
    ends.write(out);
    utilities.forEach(utility -> Codecs.writeUtility(utility, out));
    limits.forEach(limit -> limit.write(out));
  }

  /** Checks a demand against the network, and adds it. */
  void add(Located<Demand> row, RoutingModel model) {
    Demand demand = row.value();
    from.add(
        model.topology().end(row, demand.from(), model.demandPlaces(), !model.paths().isGiven()));
    to.add(model.topology().end(row, demand.to(), model.demandPlaces(), !model.paths().isGiven()));
    if (model.objective().fixesVolumes() && Double.isInfinite(demand.volume())) {
      throw model
          .demandPlaces()
          .error(
              row.place(),
              "the demand '"
                  + demand.name()
                  + "' has no volume, and this run has to carry every volume in full; give it one. Only the objectives fair and throughput take a demand with no limit");
    }
    demands.add(demand.name());
    hashes.add(demand.name().hashCode());
    places.add(row.place());
    volumes.add(demand.volume());
    weights.add(demand.weight());
    classes.add(model.hasClasses() ? classOf(row, model) : 0);
    utilities.add(demand.utility());
    addLimit(RouteLimit.of(demand, model.routing()));
    if (model.topology().nodes() == 0) {
      ends.add(demand.from());
      ends.add(demand.to());
    }
  }

  /** Adds a demand of another batch. */
  void add(DemandBatch other, int d) {
    demands.add(other.demands, d);
    hashes.add(other.hashes.get(d));
    places.add(other.places.get(d));
    from.add(other.from.get(d));
    to.add(other.to.get(d));
    volumes.add(other.volumes.get(d));
    weights.add(other.weights.get(d));
    classes.add(other.classes.get(d));
    utilities.add(other.utilities.get(d));
    limits.add(other.limits.get(d));
    if (other.ends.count() > 0) {
      ends.add(other.ends, 2 * d);
      ends.add(other.ends, 2 * d + 1);
    }
  }

  /** Most demands have the limit of the one before, and then share its memory. */
  private void addLimit(RouteLimit limit) {
    RouteLimit last = limits.isEmpty() ? RouteLimit.NONE : limits.get(limits.size() - 1);
    limits.add(limit.equals(last) ? last : limit);
  }

  private static int classOf(Located<Demand> row, RoutingModel model) {
    List<String> classes = model.routing().classes();
    String own = row.value().trafficClass();
    if (!classes.contains(own)) {
      throw model
          .demandPlaces()
          .error(
              row.place(),
              "the demand '"
                  + row.value().name()
                  + (own.isEmpty() ? "' has no class" : "' has the class '" + own + "'")
                  + ", and --classes names "
                  + String.join(", ", classes)
                  + "; give it one of those"
                  + (own.isEmpty() ? " in the column 'class'" : ", or add its class to them"));
    }
    return classes.indexOf(own);
  }

  /** Returns the name of a demand's first or last node, which may be empty. */
  String end(int d, boolean last, Topology topology) {
    return ends.count() > 0
        ? ends.get(2 * d + (last ? 1 : 0))
        : topology.nodeName((last ? to : from).get(d));
  }

  @Override
  DemandBatch trim() {
    super.trim();
    from.trim();
    to.trim();
    volumes.trim();
    weights.trim();
    classes.trim();
    ends.trim();
    utilities.trimToSize();
    limits.trimToSize();
    return this;
  }

  @Override
  Texts names() {
    return demands;
  }

  @Override
  int weight(int entry) {
    return 1;
  }

  @Override
  DemandBatch select(int[] entries) {
    DemandBatch some = new DemandBatch(entries.length);
    for (int d : entries) {
      some.add(this, d);
    }
    return some;
  }

  @Override
  void identify(int d, Topology topology, Packer out) {
    Codecs.DEMAND.write(
        new Demand(
                demands.get(d),
                end(d, false, topology),
                end(d, true, topology),
                volumes.get(d),
                weights.get(d),
                utilities.get(d))
            .withClass(classes.get(d) == 0 ? "" : Integer.toString(classes.get(d)))
            .withMaxLatency(limits.get(d).maxLatency())
            .withAvoid(limits.get(d).avoid()),
        out.count(places.get(d)).count(0));
  }
}
