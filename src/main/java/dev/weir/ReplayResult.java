package dev.weir;

import dev.weir.table.replay.ReplayAnswer;
import java.io.Serializable;
import java.util.List;
import java.util.Map;

/**
 * How a routing fares, unchanged, on other traffic. Its objective is the mean of the periods' peaks
 * with no failure, and it has no bound. Its status is {@link Status#OPTIMAL} when every period's
 * own optimum was found; that says nothing of the routing that was replayed.
 */
public final class ReplayResult extends Result {
  private final List<Period> periods;

  /**
   * One period, in one scenario. Utilizations are of the whole capacities.
   *
   * @param time the period's name
   * @param scenario the scenario's name
   * @param peakUtilization that of the busiest link, under the routing that was replayed
   * @param busiestLink that link, or the empty text if nothing is carried
   * @param baselinePeakUtilization the peak under shortest paths (ECMP); NaN if a link has length 0
   * @param ecmpVolume the traffic that follows ECMP because the routing does not know its pair, or
   *     has no path left for it
   * @param cutOffVolume the traffic that cannot arrive at all
   * @param optimum the least peak of any routing; NaN if the run ended before it came to this one
   * @param bound the limit on that least peak which the prices prove
   * @param status how the search for the optimum ended
   * @param prices the links' prices above 0, by name
   */
  public record Period(
      String time,
      String scenario,
      double peakUtilization,
      String busiestLink,
      double baselinePeakUtilization,
      double ecmpVolume,
      double cutOffVolume,
      double optimum,
      double bound,
      Status status,
      Map<String, Double> prices)
      implements Serializable {
    /** Returns the figures that a routing for a series has too. */
    public TrafficSeries.Period asPeak() {
      return new TrafficSeries.Period(time, peakUtilization, busiestLink, baselinePeakUtilization);
    }

    /** Returns the peak over the optimum, or NaN if that is 0 or was not found. */
    public double ratio() {
      return status == Status.OPTIMAL && optimum > 0 ? peakUtilization / optimum : Double.NaN;
    }
  }

  ReplayResult(ReplayAnswer answer, List<String> warnings) {
    super(answer.outcome(), warnings);
    this.periods = answer.periods();
  }

  /** Returns the periods in order, each with no failure and then in the other scenarios. */
  public List<Period> periods() {
    return periods;
  }
}
