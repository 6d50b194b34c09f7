package dev.weir.verify.routing;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.objective.ObjectiveCheck;
import dev.weir.verify.objective.ObjectiveCheck.LinkState;
import dev.weir.verify.objective.ShortfallCheck;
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
    this.asked = ObjectiveCheck.of(routing, 1);
    this.shortfall = asked.mayNotFit() && Double.isNaN(row.objective());
    ObjectiveCheck objective = shortfall ? new ShortfallCheck(0) : asked;
    this.rules = new RoutingRules(routing, objective, input.routes() != null, false, false, false);
    this.of = "In the scenario '" + row.scenario() + "', the";
  }

  /**
   * Returns whether a scenario's prices prove its bound, without its paths or its earlier classes.
   */
  static boolean hasOwnProof(Routing routing) {
    return routing.shortestPaths() == 0 && routing.classes().isEmpty();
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
    Proof proof = rules.objective().prove(links, sums.totals);
    double scale = rules.objective().scaleWithoutFlows(row.objective(), links, sums.totals);
    checkStatus(sums, proof);
    if (hasOwnProof(routing) && !shortfall && row.status() != Status.UNBOUNDED) {
      checkBound(proof, scale);
    }
    if (!hasOwnProof(routing) && row.status() == Status.OPTIMAL && asked.carriesAll()) {
      checkGap(writtenGap(scale));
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
    if (!blank || (row.status() != Status.TIME_LIMIT)) {
      faults.add(Kind.TABLE, "%s traffic carried is blank, as if it had not been reached.", of);
    }
  }

  private List<LinkState> pricedLinks() {
    double[] prices = PricedNetwork.byLink(graph, row.prices(), faults);
    List<LinkState> links = new ArrayList<>();
    graph
        .links()
        .forEach(
            link ->
                links.add(new LinkState(link, 1 - routing.headroom(), 0, prices[links.size()], 0)));
    return links;
  }

  private void checkBusiestLink() {
    int link = graph.link(row.busiestLink());
    if (!row.busiestLink().isEmpty() && (link < 0 || !graph.isUp(link))) {
      faults.add(Kind.TABLE, "%s busiest link, '%s', is not up.", of, row.busiestLink());
    }
    boolean limited = graph.links().stream().allMatch(each -> Double.isFinite(each.capacity()));
    if (row.busiestLink().isEmpty() && row.carried() > 0 && limited) {
      faults.add(Kind.TABLE, "%s busiest link is blank, though traffic is carried.", of);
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
          case ROUNDED, UNROUNDED -> rules.rounds() && !shortfall ? "" : "nothing was rounded";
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
    double proven =
        new Proof(proof.sense(), row.objective(), proof.bound(), scale, 0, proof.boundSize())
            .provenGap();

    double distance = proof.sense() * (row.objective() - proof.bound());
    if (proof.sense() * (row.bound() - proof.bound()) > leeway || distance < -leeway) {
      String sentence =
          "%s prices prove a bound of %s, but the table has %s, and an objective of %s.";
      faults.add(Kind.BOUND, sentence, of, proof.bound(), row.bound(), row.objective());
    } else if (row.status() == Status.OPTIMAL) {
      checkGap(Math.max(proven, writtenGap(scale)));
    } else if (asked.carriesAll()) {
      faults.compareFigure(of, "bound", row.bound(), proof.bound(), leeway);
    }
  }

  private double writtenGap(double scale) {
    return row.objective() == row.bound() ? 0 : Math.abs(row.objective() - row.bound()) / scale;
  }

  private void checkGap(double gap) {
    if (!(gap <= result.claims().allowed())) {
      String sentence = "%s status is optimal, but the prices prove only a gap of %s.";
      faults.add(Kind.PROOF, gap, sentence, of, Faults.roughly(gap));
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
      // The share that fits is solved to the tolerance, and the prices bound it.
      double share = carried * proof.bound() / sums.routedVolume;
      boolean solved =
          hasOwnProof(routing) && row.status() == Status.INFEASIBLE && !result.mayHaveMetLimit();
      possible = !(share > room) && !(solved && share < 1 - 2 * result.claims().allowed());
    } else {
      double distance = proof.bound() - row.objective() + proof.leeway() + (room - 1) * scale;
      possible =
          routing.hasPower()
              || !routing.classes().isEmpty()
              || Double.isNaN(row.objective())
              || sums.totals.allows(carried, row.objective(), distance);
    }
    if (!(possible && carried >= 0)) {
      String sentence = "%s traffic carried is written as %s, which its %s rules out.";
      faults.add(Kind.TABLE, sentence, of, carried, shortfall ? "proof" : "objective");
    }
    if (shortfall
        || routing.hasPower()
        || !routing.classes().isEmpty()
        || !sums.totals.fixesTraffic()) {
      result.unchecked("a scenario's carried traffic, beyond the range that its prices allow");
    }
  }

  /** The summary repeats the scenario with no failure. */
  private void checkSummary(RoutingSums sums, double scale) {
    result.compare("objective", row.objective());
    result.compare("bound", row.bound());
    result.compare("traffic.carried", row.carried());
    result.compare("share_that_fits", shortfall ? row.carried() / sums.routedVolume : Double.NaN);
    if (!routing.classes().isEmpty()) {
      result.unchecked("the traffic that each class carries in a scenario");
      return;
    }
    double gap = writtenGap(scale);
    if (asked.carriesAll() || (sums.totals.isLinear() && !routing.hasPower()) || !(gap > 0)) {
      result.compare("gap", gap, (Faults.SLACK - 1) * gap + 1e-12);
    } else if (row.status() == Status.OPTIMAL && !routing.hasPower()) {
      // Without the rates, the gap's scale is known only roughly.
      result.compare("gap", gap, gap / 4);
    }
  }
}
