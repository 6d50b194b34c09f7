package dev.weir.routing;

import dev.weir.kernel.ProgramShard;
import dev.weir.kernel.ShardBuilder;
import dev.weir.kernel.Sources;
import dev.weir.model.Builtin;
import dev.weir.model.Link;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Utility;
import java.util.List;

/** Compiles the parts of a routing problem to general shards. */
final class Programs {
  private Programs() {}

  /**
   * Returns the paper's program for a shard's demands: a rate x for each path, and after those a
   * rate y for each demand with a local row y ≤ Σ x. On it, Algorithm 1 is Algorithm 2.
   */
  static ProgramShard sources(
      Sources sources, WorkingSet set, double[] maxRate, double[] start, Setting setting) {
    Topology topology = setting.topology().get();
    ShardBuilder builder = new ShardBuilder(topology.links(), link -> false);
    for (int demand : set.demands()) {
      double volume = sources.volume()[demand];
      builder.addRow(
          sources.inelastic() ? -volume : Double.NEGATIVE_INFINITY,
          sources.inelastic() ? -volume : 0,
          0);
    }
    double[] most = new double[set.demands().length];
    double[] total = new double[most.length];
    double[] bottlenecks = set.links().least(topology.limit);
    for (int i = 0; i < most.length; i++) {
      for (int p = set.first()[i]; p < set.first()[i + 1]; p++) {
        double limit = maxRate.length > 0 ? maxRate[p] : Double.POSITIVE_INFINITY;
        if (setting.boxed() && Double.isInfinite(limit)) {
          limit =
              Math.min(
                  sources.volume()[set.demands()[i]], sources.inelastic() ? limit : bottlenecks[p]);
        }
        builder.addVariable(0, limit, start[p]);
        for (int link : set.links().links(p)) {
          builder.addLinear(link, 1);
        }
        builder.addLinear(topology.links() + i, -1);
        most[i] += limit;
        total[i] += start[p];
      }
    }
    for (int i = 0; i < most.length && !sources.inelastic(); i++) {
      int demand = set.demands()[i];
      double volume = sources.volume()[demand];
      builder.addVariable(
          0, setting.boxed() && Double.isInfinite(volume) ? most[i] : volume, total[i]);
      builder.addLinear(topology.links() + i, 1);
      addUtility(builder, sources.weight()[demand], sources.utility()[demand]);
    }
    return builder.build();
  }

  private static void addUtility(ShardBuilder builder, double weight, Utility utility) {
    // Built-in functions have steps in closed form.
    ScalarFunction function = utility;
    if (utility.equals(Utility.linear())) {
      function = Builtin.LINEAR;
    } else if (utility.equals(Utility.log()) || utility.equals(Utility.log1p())) {
      function = Builtin.LOG;
    }
    builder.addTerm(
        ShardBuilder.OBJECTIVE, -weight, function, 1, utility.equals(Utility.log1p()) ? 1 : 0);
  }

  /** Returns the variable t that utilization minimises, in every row load − capacity · t ≤ 0. */
  static ProgramShard peak(Topology topology, double start, double most) {
    ShardBuilder builder = new ShardBuilder(topology.links(), link -> false);
    builder.addVariable(0, most, start);
    builder.addLinear(ShardBuilder.OBJECTIVE, 1);
    for (int l = 0; l < topology.links(); l++) {
      builder.addLinear(l, Double.isFinite(topology.limit[l]) ? -topology.limit[l] : 0);
    }
    return builder.build();
  }

  /**
   * Returns each link's power p, in its row load − capacity · ln(1 + p) ≤ 0.
   *
   * @param literal false to take u = ln(1 + p) as the variable, which keeps the rows linear
   */
  static ProgramShard powers(List<Link> links, double[] loads, boolean literal) {
    ShardBuilder builder = new ShardBuilder(links.size(), link -> false);
    for (int l = 0; l < links.size(); l++) {
      Link link = links.get(l);
      if (Power.limit(link) == 0 || Double.isInfinite(link.capacity())) {
        continue;
      }
      double power = Power.needed(link, loads[l]);
      if (literal) {
        builder.addVariable(0, link.maxPower(), power);
        builder.addTerm(l, -link.capacity(), Builtin.LOG, 1, 1);
        builder.addLinear(ShardBuilder.OBJECTIVE, link.powerCost());
        builder.addTerm(ShardBuilder.OBJECTIVE, link.powerCost2(), Builtin.SQUARE, 1, 0);
      } else {
        builder.addVariable(0, Math.log1p(link.maxPower()), Math.log1p(power));
        builder.addLinear(l, -link.capacity());
        builder.addTerm(
            ShardBuilder.OBJECTIVE,
            1,
            new Power.CostOfRate(link.powerCost(), link.powerCost2()),
            1,
            0);
      }
    }
    ProgramShard shard = builder.build();
    shard.scaling().useBoxes();
    return shard;
  }
}
