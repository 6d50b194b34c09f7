package dev.weir.verify.routing;

import dev.weir.verify.claims.Faults;
import dev.weir.verify.graph.Ecmp;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.objective.ObjectiveCheck;
import java.io.Serializable;
import java.util.Map;

/**
 * A network under a result's prices.
 *
 * @param price what a unit of traffic pays on each link
 * @param spare what each link could carry beyond its written load
 */
record PricedNetwork(Graph graph, double[] price, double[] spare) implements Serializable {
  static PricedNetwork of(Graph graph, double[] prices, double[] loads, ObjectiveCheck objective) {
    return new PricedNetwork(
        graph,
        graph.each(link -> prices[link] + objective.toll(graph.links().get(link))),
        graph.each(link -> graph.ceiling(link) - loads[link]));
  }

  /** Returns each link's price from a table that lists those above 0. */
  static double[] byLink(Graph graph, Map<String, Double> listed, Faults faults) {
    double[] prices = new double[graph.links().size()];
    listed.forEach(
        (name, price) -> {
          int link = graph.link(name);
          if (link < 0) {
            faults.add(Faults.Kind.ROWS, "The link '%s' is not in the input.", name);
          } else {
            checkPrice(graph, link, price, faults);
            prices[link] = price;
          }
        });
    return prices;
  }

  /** A price is finite and not negative, and 0 on a link with no limit. */
  static void checkPrice(Graph graph, int link, double price, Faults faults) {
    if (price != 0 && !(price > 0 && Double.isFinite(price + graph.ceiling(link)))) {
      String name = graph.links().get(link).name();
      faults.add(Faults.Kind.PRICE, "The link '%s' cannot have a price of %s.", name, price);
    }
  }

  /** Returns the highest utilization under shortest paths, or NaN if the input allows none. */
  double baselinePeak(RoutingSums sums) {
    return graph.hasEnds() && !sums.lacksEnds && Double.isFinite(sums.offered)
        ? Ecmp.peak(graph, sums.baselineLoads)
        : Double.NaN;
  }
}
