package dev.weir.routing;

import dev.weir.kernel.ProgramShard;
import dev.weir.kernel.ShardBuilder;
import java.util.Arrays;

/** The least peak t with load ≤ t · capacity on every link. */
final class MinUtilization extends Objective {
  private static final long serialVersionUID = 1;

  @Override
  boolean carriesAll() {
    return true;
  }

  @Override
  double value(Topology topology, double gain, double[] loads) {
    return gain - topology.peak(loads);
  }

  /** Prices prove a bound once they are scaled so that Σ price · capacity is 1. */
  @Override
  double bound(double surplus, double profit) {
    return profit > 0 ? surplus / profit : 0;
  }

  @Override
  double priceScale(double profit) {
    return profit > 0 ? 1 / profit : 1;
  }

  @Override
  double violation(Topology topology, double[] loads) {
    return 0;
  }

  @Override
  int variables(Topology topology) {
    return 1;
  }

  @Override
  ProgramShard build(
      ShardBuilder builder, RoutingModel model, double[] loads, double mostUtilization) {
    Topology topology = model.topology();
    double start = topology.peak(loads);
    builder.addVariable(0, model.isBoxed() ? mostUtilization : Double.POSITIVE_INFINITY, start);
    builder.addLinear(ShardBuilder.OBJECTIVE, 1);
    for (int l = 0; l < topology.links(); l++) {
      builder.addLinear(l, Double.isFinite(topology.limit[l]) ? -topology.limit[l] : 0);
    }
    ProgramShard shard = builder.build();
    shard.scaling().setSize(0, start > 0 ? start : 1);
    return shard;
  }

  @Override
  double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    int count = topology.links();
    double capacity = 0;
    double profit = 0;
    for (int l = 0; l < count; l++) {
      capacity += topology.isPriced(l) ? topology.limit[l] : 0;
      profit += 1.0 / count;
    }
    double mean = capacity > 0 ? profit / capacity : 1;
    double[] prices = new double[count];
    Arrays.setAll(prices, l -> halfway(1 / (count * topology.limit[l]), mean));
    return prices;
  }
}
