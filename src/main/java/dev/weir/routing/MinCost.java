package dev.weir.routing;

/** The least-cost multicommodity flow: the least Σ length · load within the capacities. */
final class MinCost extends Objective {
  private static final long serialVersionUID = 1;

  @Override
  double toll() {
    return 1;
  }

  /** Volumes that fill a link exactly still fit, so rounding is allowed for. */
  @Override
  double mostPeak() {
    return 1 + 5e-11;
  }

  @Override
  double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    double mean = topology.meanLength(traffic);
    return topology.each(l -> 0.3 * (mean > 0 ? mean : 1));
  }
}
