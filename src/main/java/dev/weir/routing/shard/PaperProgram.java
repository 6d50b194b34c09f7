package dev.weir.routing.shard;

import dev.weir.kernel.demand.Sources;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.kernel.shard.ShardBuilder;
import dev.weir.model.Builtin;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Utility;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.paths.WorkingSet;

/** Compiles a shard's demands to the general program that the paper solves. */
final class PaperProgram {
  private PaperProgram() {}

  /**
   * Returns the paper's program for a shard's demands: a rate x for each path, and after those a
   * rate y for each demand with a local row y ≤ Σ x. On it, Algorithm 1 is Algorithm 2.
   */
  static ProgramShard of(
      Sources sources,
      WorkingSet set,
      double[] maxRate,
      double[] start,
      Topology topology,
      boolean boxed) {
    boolean inelastic = sources instanceof Sources.Inelastic;
    ShardBuilder builder = new ShardBuilder(topology.links(), link -> false);
    for (int demand : set.demands()) {
      double volume = sources.volume()[demand];
      builder.addRow(inelastic ? -volume : Double.NEGATIVE_INFINITY, inelastic ? -volume : 0, 0);
    }
    double[] most = new double[set.demands().length];
    double[] total = new double[most.length];
    double[] bottlenecks = set.links().least(topology.limit());
    for (int i = 0; i < most.length; i++) {
      for (int p = set.first()[i]; p < set.first()[i + 1]; p++) {
        double limit = maxRate.length > 0 ? maxRate[p] : Double.POSITIVE_INFINITY;
        if (boxed && Double.isInfinite(limit)) {
          limit = Math.min(sources.volume()[set.demands()[i]], inelastic ? limit : bottlenecks[p]);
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
    for (int i = 0; i < most.length && sources instanceof Sources.Elastic elastic; i++) {
      int demand = set.demands()[i];
      double volume = sources.volume()[demand];
      builder.addVariable(0, boxed && Double.isInfinite(volume) ? most[i] : volume, total[i]);
      builder.addLinear(topology.links() + i, 1);
      addUtility(builder, elastic.weight()[demand], elastic.utility()[demand]);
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
}
