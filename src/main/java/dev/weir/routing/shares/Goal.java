package dev.weir.routing.shares;

/**
 * What one stage minimises: max(floor, the peak), plus the columns' fees, plus a charge on length.
 *
 * @param charge what the routes' length costs, as a share of the peak when the stage begins
 * @param floor the peak below which nothing is gained
 * @param precision the relative gap at which the stage ends
 */
public record Goal(double charge, double floor, double precision) {
  /** Returns the goal of the least peak. */
  public static Goal leastPeak(double precision) {
    return new Goal(0, 0, precision);
  }
}
