package dev.weir.routing.upgrade;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Flows;
import dev.weir.routing.block.Gains;
import dev.weir.routing.block.LeastPeak;
import dev.weir.solver.Limits;
import org.jspecify.annotations.Nullable;

/**
 * Whether one condition fits some capacities: its {@link LeastPeak}, solved only as far as it takes
 * to tell. If the iterations ran out, the flows may not fit and the prices prove nothing.
 *
 * @param prices those that come nearest to proving an overload
 */
record Fit(Flows flows, boolean fits, double[] prices, boolean isProof) {
  /** Prices prove an overload only by more than anyone's rounding. */
  private static final double PROOF = 1 + 1e-8;

  /** A proof has to show this share of the overload. A weaker one points at the wrong links. */
  private static final double SHARPNESS = 0.5;

  /**
   * Looks for flows that fit, from some that may not.
   *
   * @param room the share of the most room there can be that the flows are to leave
   */
  static Fit of(
      ConditionTraffic traffic, Flows start, double[] capacities, double room, long iterations) {
    double[] free = new double[capacities.length];
    if (room == 0 && Gains.fits(start.loads(), capacities)) {
      return new Fit(start, true, free, false);
    }
    Options options = Options.defaults().withMaxIterations(iterations);
    LeastPeak.Result found =
        LeastPeak.solve(
            traffic,
            start,
            capacities,
            free,
            1 - room,
            (peak, bound) -> verdict(peak, bound, room),
            options,
            new Limits(options));
    return new Fit(
        found.flows(),
        Gains.fits(found.flows().loads(), capacities),
        found.prices(),
        found.bound() > PROOF);
  }

  private static @Nullable Status verdict(double peak, double bound, double room) {
    if (peak <= 1 + Gains.ROUNDING && (room == 0 || 1 - peak >= room * (1 - bound))) {
      return Status.OPTIMAL;
    }
    boolean sharp = Double.isInfinite(peak) || bound - 1 >= SHARPNESS * (peak - 1);
    return bound > PROOF && sharp ? Status.INFEASIBLE : null;
  }
}
