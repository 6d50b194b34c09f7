package dev.weir.routing.block;

import dev.weir.routing.graph.CheapestRoutes;
import it.unimi.dsi.fastutil.doubles.DoubleArrayList;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * What some prices offer a condition's demands.
 *
 * @param flows the flows that were priced, which the cheaper routes have joined at a share of 0
 * @param paid Σ volume · the price of the cheapest allowed route
 */
record RouteOffers(Split[] flows, double paid) {
  /** A new route has to be cheaper by more than rounding. */
  private static final double IMPROVEMENT = 1e-10;

  /**
   * So many new routes join at a time, those that save most; or one for every NEW_SHARE demands, if
   * that is more. Taking them all stepped half as much again on Geant2012, and saved no iterations.
   */
  private static final int FEWEST_NEW = 100;

  private static final int NEW_SHARE = 25;

  /** Prices some flows, and takes their array over. */
  static RouteOffers of(ConditionTraffic traffic, Split[] flows, double[] prices) {
    CheapestRoutes routes = new CheapestRoutes(traffic.topology()).price(prices);
    IntArrayList offered = new IntArrayList();
    DoubleArrayList savings = new DoubleArrayList();
    List<int[]> paths = new ArrayList<>();
    double paid = 0;
    for (int d = 0; d < flows.length; d++) {
      double least = traffic.payable(flows, d, prices);
      double cheapest = least > 0 ? traffic.demands().cost(d, routes) : 0;
      paid += traffic.volumes()[d] * cheapest;
      if (least - cheapest > least * IMPROVEMENT) {
        offered.add(d);
        savings.add((least - cheapest) * traffic.volumes()[d]);
        paths.add(traffic.demands().route(d, routes));
      }
    }
    double floor = lowestTaken(savings, Math.max(FEWEST_NEW, flows.length / NEW_SHARE));
    for (int i = 0; i < offered.size(); i++) {
      if (savings.getDouble(i) >= floor) {
        flows[offered.getInt(i)] = flows[offered.getInt(i)].with(paths.get(i));
      }
    }
    return new RouteOffers(flows, paid);
  }

  private static double lowestTaken(DoubleArrayList savings, int most) {
    if (savings.size() <= most) {
      return 0;
    }
    double[] sorted = savings.toDoubleArray();
    Arrays.sort(sorted);
    return sorted[sorted.length - most];
  }
}
