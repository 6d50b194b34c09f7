package dev.weir.routing.input;

import dev.weir.binary.Doubles;
import dev.weir.binary.IntLists;
import dev.weir.binary.Ints;
import dev.weir.binary.Packer;
import dev.weir.binary.Texts;
import dev.weir.binary.Unpacker;
import dev.weir.model.Flow;
import dev.weir.model.Route;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.table.Located;
import java.util.List;

/** Given paths, or the flows of an earlier result, with their links by number. */
public final class PathBatch extends RoutingBatch {
  private static final long serialVersionUID = 1;

  final boolean isEarlier;

  /** Each path's links; none for an earlier flow that has lost one of them. */
  final IntLists links;

  /** A given path's max_rate, or an earlier flow's rate. */
  final Doubles rates;

  private final Texts names;
  private final Ints runStarts;

  /** The demand of the last run, while paths are added. */
  private String lastDemand = "";

  PathBatch(boolean isEarlier, int entries, int paths) {
    super(entries, paths);
    this.isEarlier = isEarlier;
    links = new IntLists();
    rates = new Doubles(paths);
    names = new Texts();
    runStarts = new Ints(entries);
  }

  PathBatch(Unpacker in) {
    super(in);
    isEarlier = in.flag();
    links = IntLists.read(in);
    rates = Doubles.read(in);
    names = Texts.read(in);
    runStarts = Ints.read(in);
  }

  public IntLists links() {
    return links;
  }

  public Doubles rates() {
    return rates;
  }

  @Override
  void write(Packer out) {
    super.write(out);
    links.write(out.flag(isEarlier));
    rates.write(out);
    names.write(out);
    runStarts.write(out);
  }

  /** Checks a path against the network, and adds it. */
  void add(Located<Route> row, RoutingModel model) {
    Route route = row.value();
    int[] path = new int[route.links().size()];
    int joined = follow(route.links(), path, model.topology());
    if (joined < path.length) {
      throw model.pathPlaces().error(row.place(), fault(path, joined, route, model.topology()));
    }
    add(route.demand(), row.place(), route.name(), path, route.maxRate());
  }

  void add(Flow flow, RoutingModel model) {
    int[] path = new int[flow.links().size()];
    boolean intact = follow(flow.links(), path, model.topology()) == path.length;
    double rate = flow.rate() > 0 && Double.isFinite(flow.rate()) ? flow.rate() : 0;
    add(flow.demand(), 0, "", intact ? path : new int[0], rate);
  }

  private void add(String demand, long place, String name, int[] path, double rate) {
    if (entries() == 0 || !demand.equals(lastDemand)) {
      lastDemand = demand;
      demands.add(demand);
      hashes.add(demand.hashCode());
      runStarts.add(rates.size());
    }
    places.add(place);
    names.add(name);
    links.add(path);
    rates.add(rate);
  }

  /** Numbers the links up to the first that is unknown or does not join up, and returns its hop. */
  private static int follow(List<String> linkNames, int[] path, Topology topology) {
    int at = Topology.NO_NODE;
    for (int hop = 0; hop < path.length; hop++) {
      int link = topology.link(linkNames.get(hop));
      path[hop] = link;
      if (link < 0 || Topology.differ(at, topology.from()[link])) {
        return hop;
      }
      at = topology.to()[link];
    }
    return path.length;
  }

  private static String fault(int[] path, int hop, Route route, Topology topology) {
    String link = route.links().get(hop);
    if (path[hop] < 0) {
      return "the link '" + link + "' is not in the network; correct the name, or add the link";
    }
    return "the path does not join up: '"
        + route.links().get(hop - 1)
        + "' ends at "
        + topology.nodeName(topology.to()[path[hop - 1]])
        + ", but '"
        + link
        + "' starts at "
        + topology.nodeName(topology.from()[path[hop]])
        + "; list its links in order";
  }

  int runStart(int entry) {
    return runStarts.get(entry);
  }

  int runEnd(int entry) {
    return entry + 1 < entries() ? runStarts.get(entry + 1) : rates.size();
  }

  @Override
  PathBatch trim() {
    super.trim();
    links.trim();
    rates.trim();
    names.trim();
    runStarts.trim();
    return this;
  }

  @Override
  public Texts names() {
    return names;
  }

  @Override
  int weight(int entry) {
    int weight = 0;
    for (int p = runStart(entry), end = runEnd(entry); p < end; p++) {
      weight += links.length(p) + 1;
    }
    return weight;
  }

  @Override
  PathBatch select(int[] entries) {
    PathBatch some = new PathBatch(isEarlier, entries.length, entries.length);
    for (int entry : entries) {
      some.demands.add(demands, entry);
      some.hashes.add(hashes.get(entry));
      some.runStarts.add(some.rates.size());
      for (int p = runStart(entry), end = runEnd(entry); p < end; p++) {
        some.places.add(places.get(p));
        some.names.add(names, p);
        some.links.add(links, p);
        some.rates.add(rates.get(p));
      }
    }
    return some;
  }

  /** Earlier flows are left out, since a checkpoint may be resumed with another warm start. */
  @Override
  void identify(int entry, Topology topology, Packer out) {
    for (int p = runStart(entry); p < runEnd(entry) && !isEarlier; p++) {
      out.count(places.get(p))
          .count(1)
          .bytes(demands.bytes(entry))
          .bytes(names.bytes(p))
          .counts(links.get(p))
          .number(rates.get(p), Double.POSITIVE_INFINITY);
    }
  }
}
