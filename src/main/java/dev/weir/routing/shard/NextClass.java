package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.demand.Sources;
import dev.weir.model.Utility;

/**
 * Lets the next class in. The class before keeps its objective: a linear demand by its weight
 * alone, and any other, which would give way to any price, by a cap at its rate as well. A later
 * demand that is not linear is shut out if each of its routes has a price, since those links stay
 * full. The two sums are the new class's likely traffic, and what that is worth.
 *
 * @param solved the class that has been solved
 * @param prices those that prove its bound
 */
public record NextClass(int solved, double[] prices) implements Shards.Pass<RoutingSubproblem> {
  @Override
  public Totals apply(RoutingSubproblem subproblem) {
    Sources own = subproblem.demands.sources();
    PathPrices pricing = new PathPrices(subproblem, prices, new double[0]);
    double[] held = (subproblem.held.length > 0 ? subproblem.held : own.volume()).clone();
    Totals totals = new Totals(2, 0);

    for (int d = 0; d < held.length; d++) {
      int rank = subproblem.demands.classes().get(d);
      if (rank == solved && !own.isLinear(d)) {
        held[d] = subproblem.pool.total(d, subproblem.kept);
      } else if (rank > solved && isShutOut(own, d, pricing)) {
        held[d] = 0;
      }
      if (rank == solved + 1 && held[d] > 0 && subproblem.natural[d] > 0) {
        totals.sums()[0] += subproblem.natural[d];
        totals.sums()[1] += subproblem.natural[d] * own.marginal(d, subproblem.natural[d]);
      }
    }
    subproblem.held = held;
    return totals;
  }

  /** Returns whether an earlier class's prices leave no room for a demand that is not linear. */
  static boolean isShutOut(Sources own, int demand, PathPrices earlier) {
    return !own.isLinear(demand) && earlier.moveTo(demand) && earlier.cheapest > 0;
  }

  /** Returns what a shard's demands want while the classes so far count by these multipliers. */
  static Sources sources(RoutingSubproblem subproblem, double[] multipliers) {
    Sources.Elastic own = (Sources.Elastic) subproblem.demands.sources();
    double[] volume = (subproblem.held.length > 0 ? subproblem.held : own.volume()).clone();
    double[] weight = new double[volume.length];
    Utility[] utility = own.utility().clone();

    for (int d = 0; d < volume.length; d++) {
      int rank = subproblem.demands.classes().get(d);
      if (rank < multipliers.length && volume[d] > 0) {
        weight[d] = multipliers[rank] * own.weight()[d];
      } else {
        volume[d] = 0;
        utility[d] = Utility.linear();
      }
    }
    return new Sources.Elastic(volume, weight, utility);
  }
}
