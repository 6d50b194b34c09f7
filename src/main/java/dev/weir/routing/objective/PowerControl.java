package dev.weir.routing.objective;

import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Builtin;
import dev.weir.model.Link;
import dev.weir.model.ScalarFunction;
import dev.weir.routing.graph.Topology;

/** Utility less the cost of power: a link carries up to capacity · ln(1 + p), and pays for p. */
final class PowerControl extends Objective {
  private static final long serialVersionUID = 1;

  @Override
  double limit(Link link) {
    return link.maxPower() == 0 ? 0 : link.capacity() * Math.log1p(link.maxPower());
  }

  @Override
  public double charge(Topology topology, int link, double load) {
    return cost(topology.link(link), power(topology.link(link), load));
  }

  @Override
  public boolean fixesLoad(Topology topology, int link) {
    return topology.isPriced(link) && cost(topology.link(link), 1) > 0;
  }

  @Override
  public double profit(Topology topology, int number, double price) {
    Link link = topology.link(number);
    double revenue = price == 0 ? 0 : price * link.capacity();
    double excess = revenue - link.powerCost();
    if (excess <= 0) {
      return 0;
    }
    // The root of (cost + 2 cost2 p)(1 + p) = revenue.
    double b = link.powerCost() + 2 * link.powerCost2();
    double best =
        Math.min(
            link.maxPower(), 2 * excess / (b + Math.sqrt(b * b + 8 * link.powerCost2() * excess)));
    return revenue * Math.log1p(best) - cost(link, best);
  }

  @Override
  public int variables(Topology topology) {
    return topology.links();
  }

  /** The default method takes u = ln(1 + p) as the variable, which keeps the rows linear. */
  @Override
  ProgramShard build(ShardBuilder builder, Topology topology, RoutingModel model, Supply start) {
    double[] loads = start.loads();
    for (int l = 0; l < topology.links(); l++) {
      Link link = topology.link(l);
      if (topology.isPriced(l) && model.isPaperForm()) {
        builder.addVariable(0, link.maxPower(), power(link, loads[l]));
        builder.addTerm(l, -link.capacity(), Builtin.LOG, 1, 1);
        builder.addLinear(ShardBuilder.OBJECTIVE, link.powerCost());
        builder.addTerm(ShardBuilder.OBJECTIVE, link.powerCost2(), Builtin.SQUARE, 1, 0);
      } else if (topology.isPriced(l)) {
        builder.addVariable(0, Math.log1p(link.maxPower()), Math.log1p(power(link, loads[l])));
        builder.addLinear(l, -link.capacity());
        builder.addTerm(ShardBuilder.OBJECTIVE, 1, new CostOfRate(link), 1, 0);
      }
    }
    ProgramShard shard = builder.build();
    shard.scaling().useBoxes();
    return shard;
  }

  @Override
  public boolean hasCurvedRows() {
    return true;
  }

  @Override
  public double available(Link link, double load) {
    return link.capacity() * (Double.isFinite(link.capacity()) ? Math.log1p(power(link, load)) : 1);
  }

  @Override
  public double power(Link link, double load) {
    return load == 0 ? 0 : Math.min(link.maxPower(), Math.expm1(load / link.capacity()));
  }

  private static double cost(Link link, double power) {
    return power * (link.powerCost() + link.powerCost2() * power);
  }

  /** The cost of power as a function of u = ln(1 + p). */
  private record CostOfRate(Link link) implements ScalarFunction {
    @Override
    public double value(double u) {
      return cost(link, Math.expm1(u));
    }

    @Override
    public double slope(double u) {
      double grown = Math.exp(u);
      return (link.powerCost() + 2 * link.powerCost2() * (grown - 1)) * grown;
    }
  }
}
