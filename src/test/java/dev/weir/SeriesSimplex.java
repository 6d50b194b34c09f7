package dev.weir;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/** A small series' linear program over every loopless path, by an independent simplex solver. */
final class SeriesSimplex {
  private final List<LinearConstraint> rows = new ArrayList<>();
  private final double[] peak;
  private final double[] length;

  /** The variables are a share for each path, and then the peaks. */
  SeriesSimplex(Network network, TrafficSeries series, Routing.Over over) {
    List<List<Link>> paths = new ArrayList<>();
    List<Integer> owners = new ArrayList<>();
    for (int d = 0; d < network.demands().size(); d++) {
      Demand demand = network.demands().get(d);
      for (List<Link> path : Samples.allPaths(network, demand.from(), demand.to())) {
        paths.add(path);
        owners.add(d);
      }
    }
    int periods = series.times().size();
    int peaks = over == Routing.Over.MEAN ? periods : 1;
    peak = new double[paths.size() + peaks];
    length = new double[peak.length];
    Arrays.fill(peak, paths.size(), peak.length, 1.0 / peaks);
    for (int d : owners.stream().distinct().toList()) {
      double[] row = new double[peak.length];
      Arrays.setAll(row, p -> p < paths.size() && owners.get(p) == d ? 1 : 0);
      rows.add(new LinearConstraint(row, Relationship.EQ, 1));
    }
    for (int t = 0; t < periods; t++) {
      for (Link link : network.links()) {
        double[] row = new double[peak.length];
        for (int p = 0; p < paths.size(); p++) {
          row[p] = paths.get(p).contains(link) ? series.volumes().get(t)[owners.get(p)] : 0;
          length[p] += row[p] * link.weight() / periods;
        }
        row[paths.size() + t % peaks] = -link.capacity();
        rows.add(new LinearConstraint(row, Relationship.LEQ, 0));
      }
    }
  }

  double leastPeak() {
    return least(peak, rows);
  }

  /** Returns the least Σ length · mean load of the routings with the least peak. */
  double leastLength() {
    List<LinearConstraint> optimal = new ArrayList<>(rows);
    optimal.add(new LinearConstraint(peak, Relationship.LEQ, leastPeak() * (1 + 1e-9)));
    return least(length, optimal);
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
