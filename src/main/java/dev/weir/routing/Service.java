package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.shard.PathPrices;
import dev.weir.routing.shard.RoutingSubproblem;

/**
 * How an answer serves demands that may be cut, and what its prices prove of carrying them in full.
 *
 * @param leastPeak Σ volume · cheapest price over Σ price · capacity
 * @param leastServed the least share of its volume that a demand with a route gets
 */
record Service(double leastPeak, double leastServed) {
  static final Service UNKNOWN = new Service(Double.NaN, Double.NaN);

  static Service of(Shards<RoutingSubproblem> subproblems, Topology topology, double[] prices) {
    // A read, since a pass would end the reading of the answer's own rows.
    Totals totals =
        Totals.combine(
            subproblems
                .<Totals>read((subproblem, out) -> out.accept(measure(subproblem, prices)))
                .collect());
    double[] limit = topology.limit();
    double worth = topology.sum(l -> prices[l] > 0 ? prices[l] * limit[l] : 0);
    return new Service(worth > 0 ? totals.sums()[0] / worth : 0, 1 - totals.maxima()[0]);
  }

  private static Totals measure(RoutingSubproblem subproblem, double[] prices) {
    PathPrices pricing = new PathPrices(subproblem, prices, subproblem.tolls());
    double paid = 0;
    double mostCut = 0;
    for (int d = 0; d < subproblem.demands().count(); d++) {
      if (pricing.moveTo(d)) {
        double volume = subproblem.demands().stated()[d];
        paid += pricing.cheapest() > 0 ? volume * pricing.cheapest() : 0;
        mostCut = Math.max(mostCut, 1 - subproblem.pool().total(d, subproblem.kept()) / volume);
      }
    }
    return new Totals(new double[] {paid}, new double[] {mostCut});
  }
}
