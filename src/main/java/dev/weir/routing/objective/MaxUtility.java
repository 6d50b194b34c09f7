package dev.weir.routing.objective;

/** The objectives fair and throughput: the most Σ weight · U(rate) within the capacities. */
final class MaxUtility extends Objective {
  private static final long serialVersionUID = 1;

  @Override
  public boolean fillsSpareCapacity() {
    return true;
  }
}
