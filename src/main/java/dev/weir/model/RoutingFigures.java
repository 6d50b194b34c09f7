package dev.weir.model;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * What an operator asks first of a routing. A figure that the input does not allow is NaN.
 *
 * @param offered the sum of the volumes, without demands from a node to itself; infinite if one has
 *     no limit
 * @param carried the sum of the rates
 * @param stretch Σ rate · length over Σ rate · (length of the demand's shortest route)
 * @param splitDemands how many demands use more than one path
 * @param baselinePeakUtilization the busiest link if all volumes follow shortest routes, and each
 *     node splits evenly over its links on them (ECMP), against the real capacities
 * @param classes each class's own figures, in order of priority; empty without classes
 */
public record RoutingFigures(
    double offered,
    double carried,
    double stretch,
    long splitDemands,
    double baselinePeakUtilization,
    List<ClassFigures> classes)
    implements Serializable {
  /** Copies the list. */
  public RoutingFigures {
    classes = List.copyOf(classes);
  }

  /** Makes the figures of a routing without classes. */
  public RoutingFigures(
      double offered,
      double carried,
      double stretch,
      long splitDemands,
      double baselinePeakUtilization) {
    this(offered, carried, stretch, splitDemands, baselinePeakUtilization, List.of());
  }

  /**
   * What one class gets, and the proof that it could get no more while the earlier classes keep
   * theirs.
   *
   * @param gap the relative distance from the objective to the bound
   * @param shutOut its demands that get nothing and stay out of a fair objective, since earlier
   *     classes fill each of their routes
   * @param multipliers what each earlier class's objective counts for in the bound, by its name
   * @param prices the links' prices that prove the bound, by name: those above 0
   */
  public record ClassFigures(
      String name,
      double offered,
      double carried,
      double stretch,
      double objective,
      double bound,
      double gap,
      long shutOut,
      Map<String, Double> multipliers,
      Map<String, Double> prices)
      implements Serializable {}
}
