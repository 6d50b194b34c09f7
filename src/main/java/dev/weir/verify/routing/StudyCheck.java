package dev.weir.verify.routing;

import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.write.Summary;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.routing.ObjectiveCheck.LinkState;
import dev.weir.verify.routing.ObjectiveCheck.Proof;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

/**
 * Checks a failure study's table. It holds no flows, so each scenario's bound is worked out from
 * its prices, and its objective is held against that; the kept folders have the flows.
 */
public final class StudyCheck {
  private final Engine engine;
  private final NetworkInput input;
  private final Routing routing;
  private final Claims claims;
  private final List<String> alwaysDown;
  private final Parts<DemandRows> demands;
  private final Faults faults = new Faults();
  private final Map<String, ScenarioResult> rows = new LinkedHashMap<>();
  private final List<String> findings = new ArrayList<>();

  public StudyCheck(Engine engine, NetworkInput input, Routing routing, Claims claims) {
    this.engine = engine;
    this.input = input;
    this.routing = routing;
    this.claims = claims;
    this.alwaysDown = Outages.of(input).named(routing.down());
    this.demands = DemandRows.gather(input, claims.parts());
  }

  /** Takes the scenarios that were asked for, of which the first has no failure. */
  public void checkTable(List<Scenario> asked, List<ScenarioResult> written) {
    written.forEach(row -> rows.put(row.scenario(), row));
    if (written.size() != asked.size()) {
      faults.add(Kind.ROWS, "The table has %s scenarios, not %s.", written.size(), asked.size());
    }
    for (Scenario scenario : asked) {
      ScenarioResult row = rows.get(scenario.name());
      if (row == null || !row.links().equals(scenario.links())) {
        faults.add(Kind.ROWS, "The scenario '%s' is missing, or has other links.", scenario.name());
        continue;
      }
      boolean proven = row.status() == Status.OPTIMAL || row.status() == Status.INFEASIBLE;
      if (claims.is(Status.OPTIMAL) && !proven) {
        faults.add(Kind.SUMMARY, "The status is optimal, but '%s' is not solved.", row.scenario());
      }
      if (scenario.equals(asked.get(0))) {
        faults.compareFigure("The summary's", "objective", claims.objective(), row.objective());
      }
      if (row.wasReached() || proven) {
        checkScenario(row);
      }
    }
    findings.add(
        Faults.words(
            "In %s of %s scenarios, the demands cut off%s are as written.%s",
            written.stream().filter(ScenarioResult::wasReached).count(),
            asked.size(),
            routing.shortestPaths() > 0 ? " and the baseline" : ", the baseline and the bound",
            routing.shortestPaths() > 0
                ? " With -k a bound rests on paths that only the kept folders list."
                : " Each optimal objective is within the tolerance of its bound."));
  }

  private void checkScenario(ScenarioResult row) {
    List<Link> links = PricedNetwork.without(input, down(row));
    double[] prices = new double[links.size()];
    List<LinkState> states = new ArrayList<>();
    Map<String, Double> unmatched = new HashMap<>(row.prices());
    for (Link link : links) {
      double price = Objects.requireNonNullElse(unmatched.remove(link.name()), 0.0);
      PricedNetwork.checkPrice(link, price, routing, faults);
      prices[states.size()] = price;
      states.add(new LinkState(link, 1 - routing.headroom(), 0, price, 0));
    }
    unmatched
        .keySet()
        .forEach(name -> faults.add(Kind.ROWS, "The link '%s' is not in the input.", name));
    if (faults.has(Kind.PRICE)) {
      return;
    }
    boolean shortfall = routing.objective().carriesAll() && Double.isNaN(row.objective());
    ObjectiveCheck objective = shortfall ? new ShortfallCheck(0) : ObjectiveCheck.of(routing);
    RoutingRules rules =
        new RoutingRules(routing, objective, input.routes() != null, false, false, false);
    PricedNetwork network = new PricedNetwork(links, prices, new double[prices.length], rules);
    RoutingSums sums = DemandCheck.run(demands, engine.share(network), rules);

    String of = "In the scenario '" + row.scenario() + "', the";
    faults.compareFigure(
        of, "count of demands cut off", (double) row.cutOff(), (double) sums.unrouted);
    faults.compareFigure(of, "volume cut off", row.cutOffVolume(), sums.unroutedVolume);
    faults.compareFigure(of, "baseline", row.baselinePeakUtilization(), network.baselinePeak(sums));
    boolean inFull = objective.leastShare() == 1 && row.status() != Status.INFEASIBLE;
    if (inFull || row.carried() > sums.routedVolume) {
      faults.compareFigure(of, "traffic carried", row.carried(), sums.routedVolume);
    }
    Proof proof = objective.prove(states, sums);
    if (routing.shortestPaths() > 0) {
      return;
    }
    if (row.status() == Status.INFEASIBLE) {
      if (sums.cramped.isEmpty() && !ObjectiveCheck.of(routing).isInfeasibleAt(proof.bound())) {
        faults.add(Kind.PROOF, "%s prices do not prove that it is infeasible.", of);
      }
    } else if (!shortfall) {
      checkBound(row, of, proof, objective.scaleWithoutFlows(row.objective(), states, sums));
    }
  }

  private void checkBound(ScenarioResult row, String of, Proof proof, double scale) {
    double leeway = proof.leeway() + 10 * Faults.ROUNDING * scale;
    double distance = proof.sense() * (row.objective() - proof.bound());
    if (proof.sense() * (row.bound() - proof.bound()) > leeway || distance < -leeway) {
      String sentence =
          "%s prices prove a bound of %s, but the table has %s, and an objective of %s.";
      faults.add(Kind.BOUND, sentence, of, proof.bound(), row.bound(), row.objective());
    } else if (row.status() == Status.OPTIMAL && !(distance <= claims.allowed() * scale)) {
      String sentence = "%s status is optimal, but the prices prove only a gap of %s.";
      faults.add(Kind.PROOF, distance / scale, sentence, of, Faults.roughly(distance / scale));
    }
  }

  /** Takes a kept folder's verdict, and holds its summary against its scenario's row. */
  public void checkKept(String scenario, Summary summary, Verdict verdict) {
    ScenarioResult row = rows.get(scenario);
    if (!verdict.holds()) {
      String reasons = String.join(" ", verdict.sentences());
      faults.add(Kind.TABLE, "In the folder of the scenario '%s': %s", scenario, reasons);
      return;
    }
    List<String> out = Outages.of(input).named(summary.object("options").texts("down"));
    double sense = routing.objective().carriesAll() ? 1 : -1;
    if (row == null
        || !new HashSet<>(out).equals(new HashSet<>(down(row)))
        || beats(sense, summary.number("objective"), row.bound())
        || beats(sense, row.objective(), summary.number("bound"))) {
      faults.add(Kind.TABLE, "The folder of the scenario '%s' contradicts its row.", scenario);
    }
  }

  public Verdict verdict(int kept) {
    findings.add("Kept folders, each of which holds in full: " + kept + ".");
    return faults.verdict(findings);
  }

  private static boolean beats(double sense, double objective, double bound) {
    return sense * (bound - objective) > 10 * Faults.ROUNDING * Math.abs(bound);
  }

  private List<String> down(ScenarioResult row) {
    return Stream.concat(alwaysDown.stream(), row.links().stream()).toList();
  }
}
