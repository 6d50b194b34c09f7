package dev.weir.routing.objective;

import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.routing.graph.Topology;

/** The least peak t with load ≤ t · capacity on every link. */
final class MinUtilization extends FixedVolumes {
  private static final long serialVersionUID = 1;

  @Override
  public double charge(Topology topology, double[] loads) {
    return topology.peak(loads);
  }

  /** With Σ price · capacity = 1, the links earn as much as the peak costs, whatever it is. */
  @Override
  public double[] admissible(Topology topology, double[] prices) {
    double worth = topology.sum(l -> prices[l] == 0 ? 0 : prices[l] * topology.limit()[l]);
    return topology.each(l -> worth > 0 ? prices[l] / worth : 0);
  }

  @Override
  public double profit(Topology topology, int link, double price) {
    return 0;
  }

  @Override
  public double ceiling(Topology topology, double[] loads) {
    return topology.peak(loads);
  }

  @Override
  public int variables(Topology topology) {
    return 1;
  }

  @Override
  ProgramShard build(ShardBuilder builder, Topology topology, RoutingModel model, Supply start) {
    double peak = topology.peak(start.loads());
    builder.addVariable(
        0, model.isBoxed() ? start.mostUtilization() : Double.POSITIVE_INFINITY, peak);
    builder.addLinear(ShardBuilder.OBJECTIVE, 1);
    for (int l = 0; l < topology.links(); l++) {
      builder.addLinear(l, topology.isPriced(l) ? -topology.limit()[l] : 0);
    }
    ProgramShard shard = builder.build();
    shard.scaling().setSize(0, peak > 0 ? peak : 1);
    return shard;
  }

  @Override
  public double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    double capacity = topology.sum(l -> topology.isPriced(l) ? topology.limit()[l] : 0);
    double mean = capacity > 0 ? 1 / capacity : 1;
    return topology.each(l -> halfway(1 / (topology.links() * topology.limit()[l]), mean));
  }
}
