package dev.weir;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Network;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiPredicate;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/** A small network's linear programs over every loopless path, by an independent simplex solver. */
final class PathSimplex {
  private final Network network;
  private final List<List<Link>> paths = new ArrayList<>();
  private final List<Demand> demandOfPath = new ArrayList<>();

  PathSimplex(Network network) {
    this(network, (demand, path) -> true);
  }

  /** Keeps to the paths that are allowed; a demand with none is left out. */
  PathSimplex(Network network, BiPredicate<Demand, List<Link>> allowed) {
    this.network = network;
    for (Demand demand : network.demands()) {
      for (List<Link> path : Samples.allPaths(network, demand.from(), demand.to())) {
        if (allowed.test(demand, path)) {
          paths.add(path);
          demandOfPath.add(demand);
        }
      }
    }
  }

  double leastPeak() {
    return least(row(p -> 0, 1), rows(Relationship.EQ, 0, 1));
  }

  double leastLengthAtPeak(double peak) {
    return least(lengths(), rows(Relationship.EQ, peak * (1 + 1e-9), 0));
  }

  double leastLengthOfMostTraffic() {
    List<LinearConstraint> rows = rows(Relationship.LEQ, 1, 0);
    double most = -least(row(p -> -1, 0), rows);
    rows.add(new LinearConstraint(row(p -> 1, 0), Relationship.GEQ, most * (1 - 1e-9)));
    return least(lengths(), rows);
  }

  /** Returns the most that each class carries while the earlier ones keep their most. */
  List<Double> mostTrafficByClass(List<String> classes) {
    List<LinearConstraint> rows = rows(Relationship.LEQ, 1, 0);
    List<Double> carried = new ArrayList<>();
    for (String name : classes) {
      IntToDoubleFunction own = p -> demandOfPath.get(p).trafficClass().equals(name) ? 1 : 0;
      carried.add(-least(row(p -> -own.applyAsDouble(p), 0), rows));
      rows.add(
          new LinearConstraint(
              row(own, 0), Relationship.GEQ, carried.get(carried.size() - 1) * (1 - 1e-9)));
    }
    return carried;
  }

  private double[] lengths() {
    return row(p -> paths.get(p).stream().mapToDouble(Link::weight).sum(), 0);
  }

  /** Each link carries up to its capacity times {@code fixed + free · t}. */
  private List<LinearConstraint> rows(Relationship toVolume, double fixed, double free) {
    List<LinearConstraint> rows = new ArrayList<>();
    for (Demand demand : demandOfPath.stream().distinct().toList()) {
      rows.add(
          new LinearConstraint(
              row(p -> demandOfPath.get(p).equals(demand) ? 1 : 0, 0), toVolume, demand.volume()));
    }
    for (Link link : network.links()) {
      rows.add(
          new LinearConstraint(
              row(p -> paths.get(p).contains(link) ? 1 : 0, -free * link.capacity()),
              Relationship.LEQ,
              fixed * link.capacity()));
    }
    return rows;
  }

  /** Returns a coefficient for each path, and then one for t. */
  private double[] row(IntToDoubleFunction ofPath, double last) {
    return IntStream.rangeClosed(0, paths.size())
        .mapToDouble(p -> p < paths.size() ? ofPath.applyAsDouble(p) : last)
        .toArray();
  }

  private static double least(double[] costs, List<LinearConstraint> rows) {
    return new SimplexSolver(1e-9, 10, 1e-12)
        .optimize(
            new MaxIter(100_000),
            new LinearObjectiveFunction(costs, 0),
            new LinearConstraintSet(rows),
            new NonNegativeConstraint(true))
        .getValue();
  }
}
