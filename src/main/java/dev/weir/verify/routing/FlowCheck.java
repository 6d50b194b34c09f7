package dev.weir.verify.routing;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Routing;
import dev.weir.table.answer.RoutingAnswer.Rate;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.graph.Graph;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Checks one demand's flows, and puts them on the links. */
record FlowCheck(Graph graph, RoutingRules rules, RoutingSums sums) {
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** Returns the sum of the flows. */
  double check(Demand demand, DemandRows rows) {
    Map<List<String>, Double> limits = new HashMap<>();
    rows.routes().forEach(route -> limits.merge(route.links(), route.maxRate(), Double::sum));
    Map<List<String>, Double> carried = new HashMap<>();
    Faults faults = sums.faults;
    double latencyLimit = rows.latencyLimit(graph);
    double rate = 0;
    for (Flow flow : rows.flows()) {
      sums.flows++;
      int[] path = graph.path(flow.links());
      if (!(flow.rate() >= 0 && flow.rate() < INFINITY)) {
        faults.add(Kind.NUMBERS, "The path '%s' has a rate of %s.", flow.path(), flow.rate());
      } else if (Arrays.stream(path).anyMatch(link -> link < 0)
          || !(rules.givenPaths() ? limits.containsKey(flow.links()) : isWalk(demand, path))) {
        String wanted =
            rules.givenPaths() ? "one of the paths given for" : "a route between the ends of";
        String sentence = "The path '%s' is not %s '%s'.";
        faults.add(Kind.ROUTE, flow.rate(), sentence, flow.path(), wanted, demand.name());
      } else {
        if (flow.rate() > 0) {
          graph
              .breach(demand, path, latencyLimit)
              .ifPresent(
                  words ->
                      faults.add(Kind.ROUTE, flow.rate(), "The path '%s' %s.", flow.path(), words));
        }
        rate += flow.rate();
        carry(flow, path);
        double limit = limits.getOrDefault(flow.links(), INFINITY);
        double total =
            limit == INFINITY ? 0 : carried.merge(flow.links(), flow.rate(), Double::sum);
        if (total > limit * (1 + Faults.ROUNDING)) {
          String sentence = "The path '%s' carries %s, over its max_rate of %s.";
          faults.add(Kind.PATH_LIMIT, total / limit, sentence, flow.path(), total, limit);
        }
      }
    }
    checkRow(demand, rows.rates().get(0), rate);
    if (rate > 0) {
      checkShares(demand, rows.flows(), rate);
    }
    return rate;
  }

  /** Does the same for a demand that follows its policy or the IGP, at the rate that is written. */
  double check(Demand demand, Rate written, PolicyCheck policies) {
    double rate = written.rate();
    sums.flows += policies.lists(demand);
    sums.split += policies.lists(demand) > 1 ? 1 : 0;
    if (!(rate >= 0 && rate < INFINITY)) {
      sums.faults.add(Kind.NUMBERS, "The demand '%s' has a rate of %s.", demand.name(), rate);
    } else if (rate > 0 || policies.lists(demand) > 0) {
      policies
          .fractions(demand, sums.faults)
          .forEach(
              (link, part) -> {
                sums.loads[link] += rate * part;
                sums.routedLength += rate * part * graph.links().get(link).weight();
              });
    }
    checkRow(demand, written, rate);
    return rate;
  }

  private void checkRow(Demand demand, Rate written, double rate) {
    Faults faults = sums.faults;
    rules.compareEnds(
        demand.name(),
        List.of(written.from(), written.to()),
        List.of(demand.from(), demand.to()),
        faults);
    faults.compare("rate of the demand", demand.name(), written.rate(), rate, rate);
    faults.compare(
        "volume of the demand", demand.name(), written.volume(), demand.volume(), demand.volume());
  }

  private boolean isWalk(Demand demand, int[] path) {
    boolean loopless = rules.routing().shortestPaths() > 0;
    return graph.isWalk(path, graph.node(demand.from()), graph.node(demand.to()), loopless);
  }

  private void carry(Flow flow, int[] path) {
    Arrays.stream(path).forEach(link -> sums.loads[link] += flow.rate());
    double length = graph.length(path);
    sums.routedLength += flow.rate() * length;
    if (rules.complete() || !Double.isNaN(flow.length())) {
      sums.faults.compare("length of the path", flow.path(), flow.length(), length, length);
    }
  }

  private void checkShares(Demand demand, List<Flow> flows, double rate) {
    Routing routing = rules.routing();
    int used = 0;
    for (Flow flow : flows) {
      used += flow.rate() > 0 ? 1 : 0;
      sums.faults.compare("share of the path", flow.path(), flow.share(), flow.rate() / rate, 1);
      double units = flow.rate() / rate * routing.splitUnits();
      double odd = Math.abs(units - Math.rint(units));
      sums.unrounded |= odd > 10 * Faults.ROUNDING * routing.splitUnits();
      if (rules.finished() && odd > 10 * Faults.ROUNDING * routing.splitUnits()) {
        String sentence = "The path '%s' has a share of %s, which is no multiple of 1/%s.";
        sums.faults.add(
            Kind.SPLIT, odd, sentence, flow.path(), flow.rate() / rate, routing.splitUnits());
      }
    }
    sums.split += used > 1 ? 1 : 0;
    sums.unrounded |= routing.maxPaths() > 0 && used > routing.maxPaths();
    if (rules.finished() && routing.maxPaths() > 0 && used > routing.maxPaths()) {
      String sentence = "The demand '%s' uses %s paths, and may use %s.";
      sums.faults.add(Kind.SPLIT, used, sentence, demand.name(), used, routing.maxPaths());
    }
  }
}
