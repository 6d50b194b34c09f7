package dev.weir.routing.objective;

import dev.weir.routing.graph.Topology;

/** The least-cost multicommodity flow: the least Σ length · load within the capacities. */
final class MinCost extends FixedVolumes {
  private static final long serialVersionUID = 1;

  /** Most links stay free, so a price is on average a small share of a length. */
  private static final double LIKELY_SHARE = 0.1;

  @Override
  public double toll() {
    return 1;
  }

  /** Volumes that fill a link exactly still fit, so rounding is allowed for. */
  @Override
  public double mostPeak() {
    return 1 + 5e-11;
  }

  @Override
  public double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    double mean = topology.meanLength(traffic);
    return topology.each(l -> LIKELY_SHARE * (mean > 0 ? mean : 1));
  }
}
