package dev.weir.report;

import dev.weir.model.Routing;

/**
 * How a page speaks of a routing's objective.
 *
 * @param name what the objective is called
 * @param price what a link's price means under it
 * @param isPeak whether the objective is a utilization, and so tells of an overload above 1
 */
record ObjectiveWording(String name, String price, boolean isPeak) {
  private static final String GAIN =
      "A price is what room for one more unit of traffic on the link would add to the objective.";

  static ObjectiveWording of(Routing routing) {
    String net = routing.hasPower() ? ", less the cost of power," : "";
    return switch (routing.objective()) {
      case FAIR -> new ObjectiveWording("total utility" + net, GAIN, false);
      case THROUGHPUT -> new ObjectiveWording("weighted throughput" + net, GAIN, false);
      case UTILIZATION ->
          new ObjectiveWording(
              "largest utilization",
              "These links set the largest utilization. A price is what one more unit of load on the link would add to it.",
              true);
      case COST ->
          new ObjectiveWording(
              "total length of all traffic",
              "A price is the length that room for one more unit of traffic on the link would save.",
              false);
      case DELAY ->
          new ObjectiveWording(
              "mean number of queued packets",
              "A price is what one more unit of load on the link would add to the queues.",
              false);
    };
  }

  static ObjectiveWording ofSeries(Routing.Over over) {
    return new ObjectiveWording(
        over == Routing.Over.MEAN
            ? "mean of the periods' peak utilizations"
            : "worst of the periods' peak utilizations",
        "These links set the peaks. A price is what one more unit of load on the link, in every period, would add to the objective.",
        true);
  }
}
