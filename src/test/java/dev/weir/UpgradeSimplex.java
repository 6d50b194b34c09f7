package dev.weir;

import dev.weir.model.Demand;
import dev.weir.model.Link;
import dev.weir.model.Network;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.commons.math3.optim.MaxIter;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.linear.LinearConstraint;
import org.apache.commons.math3.optim.linear.LinearConstraintSet;
import org.apache.commons.math3.optim.linear.LinearObjectiveFunction;
import org.apache.commons.math3.optim.linear.NoFeasibleSolutionException;
import org.apache.commons.math3.optim.linear.NonNegativeConstraint;
import org.apache.commons.math3.optim.linear.PivotSelectionRule;
import org.apache.commons.math3.optim.linear.Relationship;
import org.apache.commons.math3.optim.linear.SimplexSolver;

/**
 * An upgrade against every link failure, written out over all loopless paths for the simplex
 * method, with branch and bound for modules. Links 2g and 2g + 1 are each other's reverse.
 */
final class UpgradeSimplex {
  private final List<Link> links;
  private final int gains;
  private final List<Map<Integer, Double>> rows = new ArrayList<>();
  private final List<Relationship> senses = new ArrayList<>();
  private final List<Double> sides = new ArrayList<>();
  private int columns;

  UpgradeSimplex(Network network) {
    links = network.links();
    gains = links.size() / 2;
    columns = gains;
    for (int failed = -1; failed < gains; failed++) {
      List<Map<Integer, Double>> loads = new ArrayList<>();
      for (int l = 0; l < links.size(); l++) {
        loads.add(row(Map.of(l / 2, -1.0), Relationship.LEQ, links.get(l).capacity()));
      }
      for (Demand demand : network.demands()) {
        List<List<Integer>> paths = new ArrayList<>();
        walk(demand, List.of(), failed, paths);
        Map<Integer, Double> whole =
            row(Map.of(), Relationship.EQ, paths.isEmpty() ? 0 : demand.volume());
        for (List<Integer> path : paths) {
          path.forEach(l -> loads.get(l).put(columns, 1.0));
          whole.put(columns++, 1.0);
        }
      }
    }
  }

  private Map<Integer, Double> row(Map<Integer, Double> terms, Relationship sense, double side) {
    Map<Integer, Double> row = new HashMap<>(terms);
    rows.add(row);
    senses.add(sense);
    sides.add(side);
    return row;
  }

  private void walk(Demand demand, List<Integer> path, int failed, List<List<Integer>> found) {
    String at = path.isEmpty() ? demand.from() : links.get(path.get(path.size() - 1)).to();
    if (at.equals(demand.to())) {
      if (path.stream().mapToDouble(l -> links.get(l).latencyOrWeight()).sum()
          <= demand.maxLatency()) {
        found.add(path);
      }
      return;
    }
    for (int l = 0; l < links.size(); l++) {
      Link link = links.get(l);
      if (l / 2 != failed
          && link.from().equals(at)
          && path.stream().noneMatch(before -> links.get(before).from().equals(link.to()))) {
        walk(demand, Stream.concat(path.stream(), Stream.of(l)).toList(), failed, found);
      }
    }
  }

  /**
   * Returns the least cost, in whole modules unless that is 0; it is infinite if no plan exists.
   */
  double cheapest(double module) {
    List<LinearConstraint> all = new ArrayList<>();
    for (int i = 0; i < rows.size(); i++) {
      all.add(constraint(rows.get(i), senses.get(i), sides.get(i)));
    }
    for (int l = 0; l < links.size(); l++) {
      if (Double.isFinite(links.get(l).maxAdded())) {
        all.add(constraint(Map.of(l / 2, 1.0), Relationship.LEQ, links.get(l).maxAdded()));
      }
    }
    return branch(all, module, Double.POSITIVE_INFINITY);
  }

  private double branch(List<LinearConstraint> all, double module, double best) {
    double[] costs = new double[columns];
    for (int l = 0; l < links.size(); l++) {
      costs[l / 2] += links.get(l).upgradeCostOrWeight();
    }
    PointValuePair optimum;
    try {
      optimum =
          new SimplexSolver()
              .optimize(
                  new LinearObjectiveFunction(costs, 0),
                  new LinearConstraintSet(all),
                  new NonNegativeConstraint(true),
                  PivotSelectionRule.BLAND,
                  new MaxIter(100_000));
    } catch (NoFeasibleSolutionException e) {
      return best;
    }
    for (int g = 0; g < gains && module > 0 && optimum.getValue() < best; g++) {
      double modules = optimum.getPoint()[g] / module;
      if (Math.abs(modules - Math.rint(modules)) > 1e-7) {
        LinearConstraint up =
            constraint(Map.of(g, 1.0), Relationship.GEQ, module * Math.ceil(modules));
        LinearConstraint down =
            constraint(Map.of(g, 1.0), Relationship.LEQ, module * Math.floor(modules));
        double above = branch(Stream.concat(all.stream(), Stream.of(up)).toList(), module, best);
        return branch(Stream.concat(all.stream(), Stream.of(down)).toList(), module, above);
      }
    }
    return Math.min(best, optimum.getValue());
  }

  private LinearConstraint constraint(Map<Integer, Double> terms, Relationship sense, double side) {
    double[] dense = new double[columns];
    terms.forEach((column, value) -> dense[column] = value);
    return new LinearConstraint(dense, sense, side);
  }
}
