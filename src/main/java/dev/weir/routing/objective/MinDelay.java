package dev.weir.routing.objective;

import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.ScalarFunction;
import dev.weir.routing.graph.Topology;
import java.util.stream.IntStream;

/** The least Σ load / (capacity − load): the mean number of packets in M/M/1 queues. */
final class MinDelay extends FixedVolumes {
  private static final long serialVersionUID = 1;
  private static final double FULLEST = 1 - 1e-12;

  @Override
  public double charge(Topology topology, int link, double load) {
    return load == 0
        ? 0
        : new QueueLength().value(Math.min(FULLEST, load / topology.limit()[link]));
  }

  @Override
  public boolean fixesLoad(Topology topology, int link) {
    return topology.isPriced(link);
  }

  @Override
  public double profit(Topology topology, int link, double price) {
    double excess = Math.max(0, Math.sqrt(price * topology.limit()[link]) - 1);
    return excess * excess;
  }

  @Override
  public double mostPeak() {
    return FULLEST;
  }

  /** Of the feasible mixtures, the one of least delay and toll, by bisection on its slope. */
  @Override
  public double mixture(Topology topology, double[] loads, double[] roomy, double toll) {
    double low = super.mixture(topology, loads, roomy, toll);
    double saving = toll * (topology.length(loads) - topology.length(roomy));
    if (low == 0 && slope(topology, loads, roomy, 0) >= saving) {
      return 0;
    }
    double high = 1;
    for (int halving = 0; halving < 50; halving++) {
      double middle = (low + high) / 2;
      boolean falling = slope(topology, loads, roomy, middle) < saving;
      low = falling ? middle : low;
      high = falling ? high : middle;
    }
    return high;
  }

  private static double slope(Topology topology, double[] loads, double[] roomy, double share) {
    return topology.sum(
        l -> {
          double change = topology.isPriced(l) ? (roomy[l] - loads[l]) / topology.limit()[l] : 0;
          return change == 0
              ? 0
              : change * new QueueLength().slope(loads[l] / topology.limit()[l] + share * change);
        });
  }

  @Override
  public int variables(Topology topology) {
    return topology.links();
  }

  /** Each link's variable is its utilization. */
  @Override
  ProgramShard build(ShardBuilder builder, Topology topology, RoutingModel model, Supply start) {
    int[] links = IntStream.range(0, topology.links()).filter(topology::isPriced).toArray();
    for (int l : links) {
      builder.addVariable(0, FULLEST, Math.min(FULLEST, start.loads()[l] / topology.limit()[l]));
      builder.addLinear(l, -topology.limit()[l]);
      builder.addTerm(ShardBuilder.OBJECTIVE, 1, new QueueLength(), 1, 0);
    }
    ProgramShard shard = builder.build();
    double peak = topology.peak(start.loads());
    IntStream.range(0, links.length).forEach(j -> shard.scaling().setSize(j, peak > 0 ? peak : 1));
    return shard;
  }

  @Override
  public double[] likelyPrices(Topology topology, double[] traffic, double[] worth) {
    double[] slopes =
        topology.each(
            l ->
                topology.isPriced(l)
                    ? new QueueLength().slope(Math.min(0.99, traffic[l] / topology.limit()[l]))
                        / topology.limit()[l]
                    : 0);
    return super.likelyPrices(topology, traffic, topology.each(l -> slopes[l] * traffic[l]));
  }

  /** The mean length of an M/M/1 queue at a utilization. */
  private record QueueLength() implements ScalarFunction {
    @Override
    public double value(double u) {
      return u / (1 - u);
    }

    @Override
    public double slope(double u) {
      return 1 / ((1 - u) * (1 - u));
    }
  }
}
