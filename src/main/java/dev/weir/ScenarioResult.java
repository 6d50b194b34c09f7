package dev.weir;

import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * The best that any routing can do in one scenario of a failure study. If the study ended before it
 * reached the scenario, the figures are NaN.
 *
 * @param scenario its name
 * @param links the links that are out; none in the scenario with no failure
 * @param status how its solve ended
 * @param cutOff how many demands have no route; they stay out of the objective
 * @param cutOffVolume the sum of their volumes
 * @param carried the sum of the rates
 * @param objective the routing's objective
 * @param bound the limit on the best objective that the prices prove
 * @param busiestLink the link with the highest utilization, or the empty text
 * @param baselinePeakUtilization the highest utilization under plain shortest paths (ECMP)
 * @param prices the prices above 0 of the links that are up, by name
 * @param leastPeakUtilization under {@code fair} and {@code throughput}, where traffic is dropped:
 *     the prices prove that to carry all that has a route, some link must be this full, after any
 *     headroom. Otherwise NaN
 * @param leastServed likewise: the least share of its volume that a demand with a route gets
 * @param carriedByClass the sum of each class's rates, in order of priority; empty without classes
 */
public record ScenarioResult(
    String scenario,
    List<String> links,
    Status status,
    long cutOff,
    double cutOffVolume,
    double carried,
    double objective,
    double bound,
    String busiestLink,
    double baselinePeakUtilization,
    Map<String, Double> prices,
    double leastPeakUtilization,
    double leastServed,
    Map<String, Double> carriedByClass)
    implements Serializable {
  /** Makes a result that says nothing of how single demands or classes are served. */
  public ScenarioResult(
      String scenario,
      List<String> links,
      Status status,
      long cutOff,
      double cutOffVolume,
      double carried,
      double objective,
      double bound,
      String busiestLink,
      double baselinePeakUtilization,
      Map<String, Double> prices) {
    this(
        scenario,
        links,
        status,
        cutOff,
        cutOffVolume,
        carried,
        objective,
        bound,
        busiestLink,
        baselinePeakUtilization,
        prices,
        Double.NaN,
        Double.NaN,
        Map.of());
  }

  /** Returns whether the study came to this scenario before it ended. */
  public boolean wasReached() {
    return !Double.isNaN(carried);
  }
}
