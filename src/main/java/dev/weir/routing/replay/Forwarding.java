package dev.weir.routing.replay;

import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.Segments;
import dev.weir.routing.graph.Spread;
import dev.weir.routing.graph.Topology;
import dev.weir.table.Scenario;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How the installed routes forward in one scenario, before anyone has reacted. Traffic on a dead
 * route moves to the demand's others in proportion, or else to ECMP, and segments follow the new
 * shortest paths.
 */
final class Forwarding {
  private final InstalledRoutes installed;
  private final Topology topology;
  private final Ecmp ecmp;
  private final List<List<Integer>> byTarget = new ArrayList<>();

  /** Each demand's live routes; none where it falls back to ECMP. */
  private final List<List<Share>> shares = new ArrayList<>();

  private final boolean[] cutOff;

  private record Share(Spread spread, double share) {}

  /** What some volumes do: each link's load under the routes and under ECMP, and what strays. */
  record Traffic(double[] loads, double[] baseline, double ecmpVolume, double cutOffVolume) {}

  Forwarding(InstalledRoutes installed, Scenario scenario) {
    this.installed = installed;
    this.topology = installed.topology().without(installed.topology().numbers(scenario.links()));
    this.ecmp = new Ecmp(topology);
    this.cutOff = new boolean[installed.from().length];
    IntStream.range(0, topology.nodes()).forEach(node -> byTarget.add(new ArrayList<>()));
    for (int d = 0; d < cutOff.length; d++) {
      shares.add(List.of());
      if (installed.from()[d] != installed.to()[d]) {
        byTarget.get(installed.to()[d]).add(d);
      }
    }
    for (List<Integer> demands : byTarget) {
      for (int d : demands) {
        cutOff[d] = Double.isInfinite(ecmp.distance(installed.from()[d], installed.to()[d]));
        shares.set(d, live(d));
      }
    }
  }

  Topology topology() {
    return topology;
  }

  private List<Share> live(int d) {
    List<Share> live = new ArrayList<>();
    List<InstalledRoutes.Route> routes = installed.routes().get(d);
    for (InstalledRoutes.Route route : routes == null ? List.<InstalledRoutes.Route>of() : routes) {
      int[] steps = route.steps();
      Spread spread = steps == null ? null : spread(steps, installed.from()[d], installed.to()[d]);
      if (spread != null && route.share() > 0) {
        live.add(new Share(spread, route.share()));
      }
    }
    double total = live.stream().mapToDouble(Share::share).sum();
    return live.stream().map(own -> new Share(own.spread, own.share / total)).toList();
  }

  private @Nullable Spread spread(int[] steps, int from, int to) {
    int last = steps[steps.length - 1];
    boolean arrives = (last < 0 ? topology.to()[~last] : last) == to;
    return arrives ? new Segments(steps).spread(from, ecmp) : null;
  }

  /** Forwards each demand's volume. */
  Traffic carry(double[] volumes) {
    double[] loads = new double[topology.links()];
    double[] baseline = new double[topology.links()];
    double strayed = 0;
    double lost = 0;
    for (int target = 0; target < byTarget.size(); target++) {
      if (byTarget.get(target).isEmpty()) {
        continue;
      }
      double[] all = new double[topology.nodes()];
      double[] fallen = new double[topology.nodes()];
      for (int d : byTarget.get(target)) {
        int from = installed.from()[d];
        all[from] += volumes[d];
        if (cutOff[d]) {
          lost += volumes[d];
        } else if (shares.get(d).isEmpty()) {
          fallen[from] += volumes[d];
          strayed += volumes[d];
        }
        shares.get(d).forEach(own -> own.spread.addTo(loads, own.share * volumes[d]));
      }
      ecmp.forward(target, all, baseline);
      ecmp.forward(target, fallen, loads);
    }
    return new Traffic(loads, baseline, strayed, lost);
  }
}
