package dev.weir.verify.routing;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.routing.ObjectiveCheck.LinkState;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.DoubleStream;

/**
 * Checks one row of a failure study. It has no flows, so its bound is worked out from its prices,
 * and its other figures are held against that.
 */
final class ScenarioCheck {
  private final WrittenResult result;
  private final Faults faults;
  private final ScenarioResult row;
  private final Routing routing;
  private final Graph graph;
  private final ObjectiveCheck asked;
  private final RoutingRules rules;
  private final String of;

  /** Whether the volumes have not been found to fit, so that the prices bound a utilization. */
  private final boolean shortfall;

  ScenarioCheck(WrittenResult result, NetworkInput input, Routing routing, ScenarioResult row) {
    this.result = result;
    this.faults = result.faults();
    this.row = row;
    this.routing = routing;
    this.graph = RoutingInputs.graph(input, routing, row.links());
    this.asked = ObjectiveCheck.of(routing);
    this.shortfall = asked.mayNotFit() && Double.isNaN(row.objective());
    ObjectiveCheck objective = shortfall ? new ShortfallCheck(0) : asked;
    this.rules = new RoutingRules(routing, objective, input.routes() != null, false, false, false);
    this.of = "In the scenario '" + row.scenario() + "', the";
  }

  /** Checks the row and, if it has no failure, the summary's figures too. */
  void check(Parts<DemandRows> demands, boolean intact) {
    if (!row.wasReached() && !intact) {
      checkNotReached();
      return;
    }
    List<LinkState> links = pricedLinks();
    if (faults.has(Kind.PRICE)) {
      return;
    }
    double[] prices = graph.each(link -> links.get(link).price());
    PricedNetwork network =
        PricedNetwork.of(graph, prices, new double[prices.length], rules.objective());
    RoutingSums sums = DemandCheck.run(demands, result.workspace().engine().share(network), rules);
    faults.compareFigure(
        of, "count of demands cut off", (double) row.cutOff(), (double) sums.unrouted);
    faults.compareFigure(of, "volume cut off", row.cutOffVolume(), sums.unroutedVolume);
    faults.compareFigure(of, "baseline", row.baselinePeakUtilization(), network.baselinePeak(sums));
    checkBusiestLink();
    Proof proof = rules.objective().prove(links, sums);
    double scale = rules.objective().scaleWithoutFlows(row.objective(), links, sums);
    checkStatus(sums, proof);
    if (routing.shortestPaths() == 0 && !shortfall && row.status() != Status.UNBOUNDED) {
      checkBound(proof, scale);
    }
    checkTraffic(sums, proof, scale);
    if (intact) {
      RoutingCheck.checkInputFigures(result, network, sums);
      checkSummary(sums, scale);
    }
  }

  private void checkNotReached() {
    boolean blank =
        DoubleStream.of(
                    row.cutOffVolume(), row.objective(), row.bound(), row.baselinePeakUtilization())
                .allMatch(Double::isNaN)
            && row.cutOff() == 0
            && row.busiestLink().isEmpty();
    if (!blank || (row.status() != Status.TIME_LIMIT && row.status() != Status.STOPPED)) {
      faults.add(Kind.TABLE, "%s traffic carried is blank, as if it had not been reached.", of);
    }
  }

  private List<LinkState> pricedLinks() {
    row.prices().keySet().stream()
        .filter(name -> graph.link(name) < 0)
        .forEach(name -> faults.add(Kind.ROWS, "The link '%s' is not in the input.", name));
    List<LinkState> links = new ArrayList<>();
    for (Link link : graph.links()) {
      double price = row.prices().getOrDefault(link.name(), 0.0);
      PricedNetwork.checkPrice(graph, links.size(), price, faults);
      links.add(new LinkState(link, 1 - routing.headroom(), 0, price, 0));
    }
    return links;
  }

  private void checkBusiestLink() {
    int link = graph.link(row.busiestLink());
    if (!row.busiestLink().isEmpty() && (link < 0 || !graph.isUp(link))) {
      faults.add(Kind.TABLE, "%s busiest link, '%s', is not up.", of, row.busiestLink());
    }
    result.unchecked("which link is a scenario's busiest");
  }

  private void checkStatus(RoutingSums sums, Proof proof) {
    boolean answered = !Double.isNaN(row.objective()) && !Double.isNaN(row.bound());
    boolean blank = Double.isNaN(row.objective()) && Double.isNaN(row.bound());
    // With -k the prices may prove more over the scenario's own paths, which no table lists.
    boolean overloaded =
        routing.shortestPaths() > 0
            || !sums.cramped.isEmpty()
            || asked.isInfeasibleAt(proof.bound());
    String fault =
        switch (row.status()) {
          case OPTIMAL -> answered ? "" : "it lacks an objective or a bound";
          case ROUNDED -> rules.rounds() && !shortfall ? "" : "nothing was rounded";
          case INFEASIBLE ->
              shortfall && blank && overloaded
                  ? ""
                  : "the prices do not prove that it is infeasible";
          case UNBOUNDED -> blank && !sums.endless.isEmpty() ? "" : "every demand has a limit";
          default -> "";
        };
    if (!fault.isEmpty()) {
      String status = row.status().name().toLowerCase(Locale.ROOT);
      faults.add(Kind.PROOF, "%s status is %s, but %s.", of, status, fault);
    }
  }

  private void checkBound(Proof proof, double scale) {
    double leeway = proof.leeway() + 10 * Faults.ROUNDING * scale;
    double written = proof.sense() * (row.objective() - row.bound());
    double distance = proof.sense() * (row.objective() - proof.bound());
    if (proof.sense() * (row.bound() - proof.bound()) > leeway || distance < -leeway) {
      String sentence =
          "%s prices prove a bound of %s, but the table has %s, and an objective of %s.";
      faults.add(Kind.BOUND, sentence, of, proof.bound(), row.bound(), row.objective());
    } else if (row.status() == Status.OPTIMAL
        && !(written <= result.claims().allowed() * scale + leeway)) {
      String sentence = "%s status is optimal, but the prices prove only a gap of %s.";
      faults.add(Kind.PROOF, written / scale, sentence, of, Faults.roughly(written / scale));
    } else if (row.status() != Status.OPTIMAL && asked.carriesAll()) {
      faults.compareFigure(of, "bound", row.bound(), proof.bound(), leeway);
    }
  }

  private void checkTraffic(RoutingSums sums, Proof proof, double scale) {
    double carried = row.carried();
    double room = 1 + 10 * Faults.ROUNDING;
    if (carried > sums.routedVolume * room || (asked.carriesAll() && !shortfall)) {
      faults.compareFigure(of, "traffic carried", carried, sums.routedVolume);
      return;
    }
    boolean possible;
    if (shortfall) {
      possible = carried * proof.bound() <= sums.routedVolume * room;
    } else {
      double distance = proof.bound() - row.objective() + proof.leeway() + (room - 1) * scale;
      possible =
          routing.hasPower()
              || Double.isNaN(row.objective())
              || sums.choices.allows(carried, row.objective(), distance);
    }
    if (!(possible && carried >= 0)) {
      String sentence = "%s traffic carried is written as %s, which its %s rules out.";
      faults.add(Kind.TABLE, sentence, of, carried, shortfall ? "proof" : "objective");
    }
    if (shortfall || routing.hasPower() || !sums.choices.fixesTraffic()) {
      result.unchecked("a scenario's carried traffic, beyond the range that its prices allow");
    }
  }

  /** The summary repeats the scenario with no failure. */
  private void checkSummary(RoutingSums sums, double scale) {
    result.compare("objective", row.objective());
    result.compare("bound", row.bound());
    result.compare("traffic.carried", row.carried());
    result.compare("share_that_fits", shortfall ? row.carried() / sums.routedVolume : Double.NaN);
    double distance = Math.abs(row.objective() - row.bound());
    double gap = distance == 0 ? 0 : distance / scale;
    if (asked.carriesAll() || (sums.choices.isLinear() && !routing.hasPower()) || !(gap > 0)) {
      result.compare("gap", gap, (Faults.SLACK - 1) * gap + 1e-12);
    } else if (row.status() == Status.OPTIMAL && !routing.hasPower()) {
      // Without the rates, the gap's scale is known only roughly.
      result.compare("gap", gap, gap / 4);
    }
  }
}
