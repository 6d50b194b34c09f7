package dev.weir.table.answer;

import dev.weir.Policy;
import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.Names;
import dev.weir.table.NetworkInput;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * An earlier routing, to start from.
 *
 * @param prices the links' prices, by name
 * @param flows its flows
 * @param roundingGap its gap if its status was rounded, and otherwise 0
 * @param policies its segment policies, if it had those in place of flows
 * @param overTime its periods and their prices, if it was for a series
 */
public record EarlierRouting(
    Map<String, Double> prices,
    Parts<Flow> flows,
    double roundingGap,
    @Nullable List<Policy> policies,
    RoutingAnswer.OverTime overTime) {
  /** Makes a routing over paths. */
  public EarlierRouting(Map<String, Double> prices, Parts<Flow> flows, double roundingGap) {
    this(prices, flows, roundingGap, null, RoutingAnswer.OverTime.NONE);
  }

  /** Returns this routing with segment policies, or with none. */
  public EarlierRouting with(@Nullable List<Policy> others) {
    return new EarlierRouting(prices, flows, roundingGap, others, overTime);
  }

  /** Returns this routing as one for a series. */
  public EarlierRouting over(RoutingAnswer.OverTime periods) {
    return new EarlierRouting(prices, flows, roundingGap, policies, periods);
  }

  /** Takes the prices from the links' rows. A link that was down had no price to speak of. */
  public static EarlierRouting of(
      Collection<RoutingAnswer.Load> loads, Parts<Flow> flows, Status status, double gap) {
    // An infeasible result's prices are a proof, whose scale means nothing.
    return withAnyPrices(
        status == Status.INFEASIBLE ? loads.stream().map(row -> row.withPrice(0)).toList() : loads,
        flows,
        status,
        gap);
  }

  /**
   * Does the same, but keeps a proof of infeasibility too, for a run that may have the same to
   * find.
   */
  public static EarlierRouting withAnyPrices(
      Collection<RoutingAnswer.Load> loads, Parts<Flow> flows, Status status, double gap) {
    Map<String, Double> prices = new HashMap<>();
    loads.forEach(row -> prices.put(row.link(), row.capacity() > 0 ? row.price() : 0));
    return new EarlierRouting(prices, flows, status == Status.ROUNDED ? gap : 0);
  }

  /** Returns this routing with its links and demands spelt as {@code input} spells them. */
  public EarlierRouting speltAs(NetworkInput input) {
    List<Link> all = input.links().stream().map(Located::value).toList();
    // Only a network with accents is worth a join.
    if (all.stream()
        .noneMatch(link -> Names.hasVariants(link.name()) || Names.hasVariants(link.from()))) {
      return this;
    }
    Names links = new Names(all.stream().map(Link::name).toList());
    Map<String, Double> respelt = new HashMap<>();
    prices.forEach((link, price) -> respelt.put(links.respell(link), price));
    int count = Math.max(1, flows.count());
    Parts<Flow> joined =
        flows
            .shuffleByKey(count, flow -> Names.plain(flow.demand()), Codecs.FLOW)
            .zipParts(
                input
                    .demands()
                    .parts()
                    .map(Located::value)
                    .shuffleByKey(count, demand -> Names.plain(demand.name()), Codecs.DEMAND),
                (index, own, wanted, out) -> {
                  Names demands = new Names(wanted.toList().stream().map(Demand::name).toList());
                  own.forEach(
                      flow ->
                          out.accept(
                              new Flow(
                                  flow.path(),
                                  demands.respell(flow.demand()),
                                  flow.links().stream().map(links::respell).toList(),
                                  flow.rate(),
                                  flow.share(),
                                  flow.length())));
                });
    return new EarlierRouting(respelt, joined, roundingGap, policies, overTime);
  }
}
