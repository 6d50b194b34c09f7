package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.Link;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.paths.PathPool;
import dev.weir.routing.shard.PathPrices;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.stages.Incumbent;
import dev.weir.table.Located;
import dev.weir.table.answer.RoutingAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the rows of the answer off the shards. */
final class AnswerRows {
  private AnswerRows() {}

  /**
   * The last look at the answer. The sums are the traffic that moved to other paths since the
   * earlier result, and the counts of paths and hops; the maximum is the most that a unit of
   * traffic is worth or costs to any demand, which is needed only where a link is down.
   */
  record Closing(double[] prices, boolean anyDown) implements Shards.Pass<RoutingSubproblem> {
    @Override
    public Totals apply(RoutingSubproblem subproblem) {
      return new Totals(
          new double[] {
            moved(subproblem), subproblem.pool().count(), subproblem.pool().links().entries()
          },
          new double[] {anyDown ? dearestUnit(subproblem, prices) : 0});
    }
  }

  private static double dearestUnit(RoutingSubproblem subproblem, double[] prices) {
    PathPrices pricing = new PathPrices(subproblem, prices, subproblem.tolls());
    double dearest = 0;
    for (int d = 0; d < subproblem.demands().count(); d++) {
      double worth =
          subproblem.demands().isActive(d)
              ? subproblem
                  .demands()
                  .sources()
                  .marginal(d, subproblem.pool().total(d, subproblem.kept()))
              : 0;
      dearest = Math.max(dearest, Double.isFinite(worth) ? worth : 0);
      dearest = Math.max(dearest, pricing.moveTo(d) ? pricing.cheapest() : 0);
    }
    return dearest;
  }

  /** Returns the traffic that both results carry, times the share of it that is on other paths. */
  private static double moved(RoutingSubproblem subproblem) {
    PathPool pool = subproblem.pool();
    double[] earlier = subproblem.demands().earlierRate();
    double moved = 0;

    for (int d = 0; d < earlier.length; d++) {
      double rate = pool.total(d, subproblem.kept());
      double share = 1;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        share -= Math.min(subproblem.kept()[p] / rate, pool.earlierRate(p) / earlier[d]);
      }
      // Rounding moves no traffic, and neither does a demand that either result leaves out.
      moved += share > 1e-12 ? share * Math.min(rate, earlier[d]) : 0;
    }
    return moved;
  }

  static void rates(
      RoutingSubproblem subproblem,
      List<double[]> pricesByClass,
      Consumer<Located<RoutingAnswer.Rate>> out) {
    ShardDemands demands = subproblem.demands();
    List<PathPrices> byClass =
        pricesByClass.stream()
            .map(prices -> new PathPrices(subproblem, prices, subproblem.tolls()))
            .toList();

    for (int d = 0; d < demands.count(); d++) {
      PathPrices pricing = byClass.get(demands.classes().get(d));
      RoutingAnswer.Rate rate =
          new RoutingAnswer.Rate(
              demands.names().get(d),
              demands.end(d, false, subproblem.topology()),
              demands.end(d, true, subproblem.topology()),
              demands.stated()[d],
              subproblem.pool().total(d, subproblem.kept()),
              pricing.moveTo(d) ? pricing.cheapest() : Double.NaN);
      out.accept(new Located<>(rate, demands.places()[d]));
    }
  }

  /** Reads the first few demands that want traffic and have no route. */
  static void unrouted(RoutingSubproblem subproblem, int most, Consumer<Located<String>> out) {
    ShardDemands demands = subproblem.demands();
    IntStream.range(0, subproblem.demands().count())
        .filter(d -> subproblem.demands().isActive(d) && !subproblem.pool().serves(d))
        .mapToObj(d -> new Located<>(d, demands.places()[d]))
        .sorted(Comparator.comparingLong(Located::place))
        .limit(most)
        .forEach(row -> out.accept(new Located<>(withLimit(subproblem, row.value()), row.place())));
  }

  /** Returns a demand's name, and its limits if they are what leaves it no route. */
  private static String withLimit(RoutingSubproblem subproblem, int d) {
    ShardDemands demands = subproblem.demands();
    return demands.names().get(d)
        + demands.limit(d).obstacle(demands.from()[d], demands.to()[d], subproblem.topology());
  }

  /** Returns the links' rows. One that is down gets a price that keeps every demand off it. */
  static List<RoutingAnswer.Load> loads(
      RoutingModel model, Topology topology, Incumbent answer, double deterrent) {
    List<RoutingAnswer.Load> rows = new ArrayList<>();
    for (int l = 0; l < topology.links(); l++) {
      Link link = topology.link(l);
      double load = answer.loads()[l];
      double available = model.objective().available(link, load) / (1 - model.routing().headroom());
      rows.add(
          new RoutingAnswer.Load(
              link.name(),
              link.from(),
              link.to(),
              topology.capacity()[l],
              load,
              load == 0
                  ? 0
                  : load / (model.routing().hasPower() ? available : topology.capacity()[l]),
              topology.limit()[l] == 0 ? deterrent : answer.prices()[l],
              model.objective().power(link, load)));
    }
    return rows;
  }
}
