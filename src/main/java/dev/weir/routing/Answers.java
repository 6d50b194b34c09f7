package dev.weir.routing;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.table.Located;
import dev.weir.table.RoutingAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;

/** Reads the rows of the answer off the shards. */
final class Answers {
  private Answers() {}

  /**
   * Settles which flows are the answer. The sums are the traffic that moved to other paths since
   * the earlier result, and the counts of paths and hops; the maximum is the most that a unit of
   * traffic is worth or costs to any demand, which is needed only where a link is down.
   */
  record Closing(boolean keepLast, double[] prices, boolean anyDown)
      implements Shards.Pass<RouteHost> {
    @Override
    public Totals apply(RouteHost host) {
      host.settle(keepLast);
      if (host.kept.length == 0) {
        host.kept = new double[host.pool.count()];
      }
      return new Totals(
          new double[] {moved(host), host.pool.count(), host.pool.links().entries()},
          new double[] {anyDown ? dearestUnit(host, prices) : 0});
    }
  }

  private static double dearestUnit(RouteHost host, double[] prices) {
    Quote quote = new Quote(host, prices);
    double dearest = 0;
    for (int d = 0; d < host.demands.count(); d++) {
      double worth =
          host.demands.isActive(d)
              ? host.demands.sources().marginal(d, host.pool.total(d, host.kept))
              : 0;
      dearest = Math.max(dearest, Double.isFinite(worth) ? worth : 0);
      dearest = Math.max(dearest, quote.moveTo(d) ? quote.cheapest : 0);
    }
    return dearest;
  }

  /** Returns the traffic that both results carry, but not on the same paths. */
  private static double moved(RouteHost host) {
    double moved = 0;
    for (int d = 0; d < host.demands.earlierRate().length; d++) {
      double stayed = 0;
      for (int p = host.pool.first()[d]; p < host.pool.first()[d + 1]; p++) {
        stayed += Math.min(host.kept[p], host.pool.earlierRate(p));
      }
      moved +=
          Math.max(
              0, Math.min(host.demands.earlierRate()[d], host.pool.total(d, host.kept)) - stayed);
    }
    return moved;
  }

  static void flows(RouteHost host, Consumer<Located<Flow>> out) {
    Pool pool = host.pool;
    boolean allRoutes = host.setting.choice() == Setting.PathChoice.ALL_ROUTES;
    for (int d = 0; d < host.demands.count(); d++) {
      String demand = host.demands.names().get(d);
      double total = pool.total(d, host.kept);
      int number = 0;
      for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
        if (host.kept[p] > 0 || !allRoutes) {
          number++;
          String name = pool.names().count() > 0 ? pool.names().get(p) : "";
          Flow flow =
              new Flow(
                  name.isEmpty() ? demand + "#" + number : name,
                  demand,
                  linkNames(host, p),
                  host.kept[p],
                  total > 0 ? host.kept[p] / total : 0);
          out.accept(new Located<>(flow, host.demands.places()[d]));
        }
      }
    }
  }

  private static List<String> linkNames(RouteHost host, int path) {
    String[] names = new String[host.pool.links().hops(path)];
    for (int hop = 0; hop < names.length; hop++) {
      names[hop] = host.topology.linkNames[host.pool.links().link(path, hop)];
    }
    return Collections.unmodifiableList(Arrays.asList(names));
  }

  static void rates(RouteHost host, double[] prices, Consumer<Located<RoutingAnswer.Rate>> out) {
    Demands demands = host.demands;
    Quote quote = new Quote(host, prices);
    for (int d = 0; d < demands.count(); d++) {
      RoutingAnswer.Rate rate =
          new RoutingAnswer.Rate(
              demands.names().get(d),
              demands.end(d, false, host.topology),
              demands.end(d, true, host.topology),
              demands.stated()[d],
              host.pool.total(d, host.kept),
              quote.moveTo(d) ? quote.cheapest : Double.NaN);
      out.accept(new Located<>(rate, demands.places()[d]));
    }
  }

  /** Reads the first few demands that want traffic and have no route. */
  static void unrouted(RouteHost host, int most, Consumer<Located<String>> out) {
    IntStream.range(0, host.demands.count())
        .filter(d -> host.demands.isActive(d) && !host.pool.serves(d))
        .mapToObj(d -> new Located<>(host.demands.names().get(d), host.demands.places()[d]))
        .sorted(Comparator.comparingLong(Located::place))
        .limit(most)
        .forEach(out);
  }

  /** Returns the links' rows. One that is down gets a price that keeps every demand off it. */
  static List<RoutingAnswer.Load> loads(
      List<Link> links, Setting setting, double[] loads, double[] prices, double deterrent) {
    List<RoutingAnswer.Load> rows = new ArrayList<>();
    for (int l = 0; l < links.size(); l++) {
      Link link = links.get(l);
      double power = setting.routing().hasPower() ? Power.needed(link, loads[l]) : Double.NaN;
      double available =
          setting.routing().hasPower() && Double.isFinite(link.capacity())
              ? link.capacity() * Math.log1p(power)
              : link.capacity();
      rows.add(
          new RoutingAnswer.Load(
              link.name(),
              link.from(),
              link.to(),
              link.capacity(),
              loads[l],
              loads[l] == 0 ? 0 : loads[l] / available,
              setting.topology().get().limit[l] == 0 ? deterrent : prices[l],
              power));
    }
    return rows;
  }
}
