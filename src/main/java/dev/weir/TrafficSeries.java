package dev.weir;

import java.io.Serializable;
import java.util.List;

/**
 * Traffic over time: for each period, a volume for each demand of a network. The demands' own
 * volumes are then not used. Do not change the arrays while a run uses them.
 *
 * @param times the periods' names, in order
 * @param volumes for each period, a finite volume for each demand, in the network's order
 */
public record TrafficSeries(List<String> times, List<double[]> volumes) {
  /** Copies the lists. */
  public TrafficSeries {
    times = List.copyOf(times);
    volumes = List.copyOf(volumes);
  }

  /**
   * How a routing for a series fares in one period. Utilizations are of the whole capacities.
   *
   * @param time the period's name
   * @param peakUtilization that of its busiest link
   * @param busiestLink that link, or the empty text if nothing is carried
   * @param baselinePeakUtilization the peak under shortest paths (ECMP); NaN if a link has length 0
   */
  public record Period(
      String time, double peakUtilization, String busiestLink, double baselinePeakUtilization)
      implements Serializable {}

  /** What one more unit of load on a link in a period would add to the objective. */
  public record Price(String time, String link, double price) implements Serializable {}
}
