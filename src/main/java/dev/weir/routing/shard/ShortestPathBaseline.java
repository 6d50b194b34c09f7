package dev.weir.routing.shard;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.graph.Ecmp;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.table.answer.RoutingAnswer;
import it.unimi.dsi.fastutil.ints.IntArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What plain shortest paths would do, to hold a routing against.
 *
 * @param offered the sum of the volumes
 * @param shortestLength Σ rate · the length of the demand's shortest route; NaN if ends are missing
 * @param utilizations each link's utilization when each node splits every volume evenly over its
 *     links on shortest routes (ECMP); NaN if ends or volumes are missing, or a link has length 0
 */
public record ShortestPathBaseline(double offered, double shortestLength, double[] utilizations) {

  public static ShortestPathBaseline of(Shards<RoutingSubproblem> subproblems, Topology topology) {
    double[] sums = subproblems.run(ShortestPathBaseline::add).sums();
    int at = topology.links();
    boolean known =
        Double.isFinite(sums[at]) && !Double.isNaN(sums[at + 1]) && !topology.hasFreeLink();
    return new ShortestPathBaseline(
        sums[at],
        sums[at + 1],
        topology.each(l -> known ? topology.utilization(l, sums[l]) : Double.NaN));
  }

  /** Returns the highest of the utilizations. */
  public double peak() {
    return Arrays.stream(utilizations).max().orElse(0);
  }

  /** Returns the links' rows with these utilizations beside their own. */
  public List<RoutingAnswer.Load> beside(List<RoutingAnswer.Load> rows) {
    return IntStream.range(0, rows.size())
        .mapToObj(l -> rows.get(l).withBaseline(utilizations[l]))
        .toList();
  }

  private static Totals add(RoutingSubproblem subproblem) {
    Topology topology = subproblem.topology;
    ShardDemands demands = subproblem.demands;
    int at = topology.links();
    double[] sums = new double[at + 2];
    boolean hasEnds = topology.hasEnds();
    IntArrayList[] byTarget = new IntArrayList[topology.nodes()];
    Arrays.setAll(byTarget, node -> new IntArrayList());
    for (int d = 0; d < demands.count(); d++) {
      if (demands.stated()[d] > 0 && !demands.isLoop(d)) {
        sums[at] += demands.stated()[d];
        hasEnds &= demands.from()[d] != Topology.NO_NODE && demands.to()[d] != Topology.NO_NODE;
        if (hasEnds) {
          byTarget[demands.to()[d]].add(d);
        }
      }
    }
    sums[at + 1] = hasEnds ? 0 : Double.NaN;
    Ecmp ecmp = Ecmp.byTarget(topology);
    for (int target = 0; target < byTarget.length && hasEnds; target++) {
      if (byTarget[target].isEmpty()) {
        continue;
      }

      double[] waiting = new double[topology.nodes()];
      for (int d : byTarget[target].toIntArray()) {
        double rate = subproblem.pool.total(d, subproblem.kept);
        waiting[demands.from()[d]] += demands.stated()[d];
        sums[at + 1] += rate == 0 ? 0 : rate * ecmp.distance(demands.from()[d], target);
      }
      ecmp.forward(target, waiting, sums);
    }
    return new Totals(sums, new double[0]);
  }
}
