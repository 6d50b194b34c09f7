package dev.weir.verify.routing;

import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.io.Workspace;
import dev.weir.io.read.ResultReader;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.Codecs;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.answer.RoutingAnswer.Load;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import dev.weir.verify.objective.ObjectiveCheck;
import dev.weir.verify.objective.ObjectiveCheck.LinkState;
import dev.weir.verify.objective.ShortfallCheck;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** Checks a routing: its links and its summary here, and its demands in the tasks. */
public final class RoutingCheck {
  private final WrittenResult result;
  private final Claims claims;
  private final Faults faults;
  private final Routing routing;
  private final NetworkInput input;
  private final Graph graph;
  private final double rateUnit;
  private final ObjectiveCheck asked;
  private final RoutingRules rules;
  private final @Nullable PolicyCheck policies;

  private RoutingCheck(WrittenResult result) {
    this.result = result;
    this.claims = result.claims();
    this.faults = result.faults();
    this.routing = RoutingInputs.routing(result);
    this.input = RoutingInputs.network(result, routing);
    this.graph = RoutingInputs.graph(input, routing, List.of());
    this.policies = PolicyCheck.of(result, graph, routing);
    double share = result.summary().number("share_that_fits");
    double unit = result.summary().number("rate_unit");
    this.rateUnit = Double.isNaN(unit) ? 1 : unit;
    this.asked = ObjectiveCheck.of(routing, rateUnit);
    this.rules =
        new RoutingRules(
            routing,
            Double.isNaN(share) || !asked.mayNotFit() ? asked : new ShortfallCheck(share),
            input.routes() != null,
            true,
            claims.is(Status.OPTIMAL) || claims.is(Status.ROUNDED),
            result.hasVersion());
  }

  public static Verdict check(WrittenResult result) {
    return result.verdict(new RoutingCheck(result).findings());
  }

  private List<String> findings() {
    Workspace workspace = result.workspace();
    boolean shortfall = rules.objective() instanceof ShortfallCheck;
    boolean answered = shortfall || (!claims.is(Status.UNBOUNDED) && !claims.is(Status.INFEASIBLE));
    List<Load> written = match(ResultReader.loads(workspace, result.folder()), answered);
    if (faults.has(Kind.ROWS) || faults.has(Kind.PRICE)) {
      return List.of();
    }
    PricedNetwork network =
        PricedNetwork.of(
            graph,
            graph.each(link -> written.get(link).price()),
            graph.each(link -> written.get(link).load()),
            rules.objective());
    Parts<DemandRows> demands =
        DemandRows.gather(
            input,
            policies == null
                ? ResultReader.flows(workspace, result.folder()).parts().map(Located::value)
                : workspace.engine().of(List.of(), Codecs.FLOW),
            ResultReader.rates(workspace, result.folder()).parts().map(Located::value),
            claims.parts());
    RoutingSums sums = DemandCheck.run(demands, workspace.engine().share(network), rules, policies);
    checkInputFigures(result, network, sums);
    result.compareText("bound_kind", RoutingInputs.boundKind(input, routing).toString());
    if (!shortfall) {
      result.requireBlank("share_that_fits");
    }
    result.checkLimit();
    return answered ? checkAnswer(demands, written, sums, shortfall) : List.of(checkNoAnswer(sums));
  }

  /** Checks the figures that follow from the input alone. */
  static void checkInputFigures(WrittenResult result, PricedNetwork network, RoutingSums sums) {
    result.compare("traffic.offered", sums.offered);
    result.compare("unrouted_demands", (double) sums.unrouted);
    result.compare("baseline_peak_utilization", network.baselinePeak(sums));
    // The flows are repaired before they are written.
    result.compare("max_violation", 0, Faults.ROUNDING);
  }

  private List<String> checkAnswer(
      Parts<DemandRows> demands, List<Load> written, RoutingSums sums, boolean shortfall) {
    faults.addAll(sums.faults);
    List<LinkState> states = new ArrayList<>();
    for (int link = 0; link < written.size(); link++) {
      states.add(checkLink(graph.links().get(link), written.get(link), sums.loads[link]));
    }
    Proof proof = rules.objective().prove(states, sums.totals);
    List<String> findings = new ArrayList<>();
    findings.add(
        policies != null
            ? policies.checkTable(result, sums.flows)
            : Faults.words(
                "The flows of %s keep to their routes, and %s.",
                Faults.count(sums.demands, "demand"),
                rules.objective().leastShare() == 1
                    ? "carry each routed volume in full"
                    : "exceed no capacity and no volume"));
    if (sums.unrouted > 0) {
      findings.add("Demands that have no route, and so get nothing: " + sums.unrouted + ".");
    }
    if (claims.is(Status.UNROUNDED) && !sums.unrounded) {
      faults.add(Kind.SUMMARY, "The status is unrounded, but every demand keeps to the limits.");
    }
    if (routing.classes().isEmpty()) {
      findings.add(shortfall ? checkShortfall(proof, sums) : checkProof(proof, sums));
    } else if (faults.isEmpty()) {
      findings.addAll(new ClassCheck(result, graph, rules).check(demands, states));
    }
    RoutingInputs.boundKind(input, routing)
        .caveat()
        .ifPresent(words -> findings.add("That is proven " + words + "."));
    boolean mapped = graph.hasEnds() && !sums.lacksEnds;
    result.compare("traffic.carried", sums.carried);
    result.compare("stretch", mapped ? sums.routedLength / sums.shortestLength : Double.NaN);
    result.compare("split_demands", (double) sums.split);
    if (result.states("traffic")) {
      findings.add("The traffic, the stretch, the splits and the baseline are as written.");
    }
    return findings;
  }

  /** Returns the written row of each link, in the input's order. */
  private List<Load> match(List<Load> loads, boolean priced) {
    Map<String, Load> byName = new LinkedHashMap<>();
    for (Load row : loads) {
      if (byName.put(row.link(), row) != null) {
        faults.add(Kind.ROWS, "The link '%s' is in the table of loads twice.", row.link());
      }
    }
    List<Load> written = new ArrayList<>();
    for (Link link : graph.links()) {
      Load row = byName.remove(link.name());
      if (row == null) {
        faults.add(Kind.ROWS, "The link '%s' is missing from the table of loads.", link.name());
      } else if (!priced) {
        written.add(new Load(link.name(), link.from(), link.to(), link.capacity(), 0, 0, 0, 0));
      } else {
        PricedNetwork.checkPrice(graph, graph.link(link.name()), row.price(), faults);
        written.add(row);
      }
    }
    byName
        .keySet()
        .forEach(name -> faults.add(Kind.ROWS, "The link '%s' is not in the input.", name));
    return written;
  }

  private LinkState checkLink(Link link, Load row, double load) {
    double whole = link.capacity();
    if (routing.hasPower()) {
      if (!(row.power() >= 0 && row.power() <= link.maxPower())) {
        String sentence = "The link '%s' has a power of %s, outside 0 to %s.";
        faults.add(Kind.BOUNDS, sentence, link.name(), row.power(), link.maxPower());
      }
      whole = Graph.carried(link, row.power());
    }
    double limit = whole * (1 - routing.headroom());
    if (load > limit * (1 + Faults.ROUNDING)
        && (!rules.objective().allowsOverload() || limit == 0)) {
      String sentence = "The link '%s' carries %s, over its %s of %s.";
      String what = limit < whole ? "capacity less headroom" : "capacity";
      faults.add(Kind.CAPACITY, load / limit, sentence, link.name(), load, what, limit);
    }
    rules.compareEnds(
        link.name(), List.of(row.from(), row.to()), List.of(link.from(), link.to()), faults);
    faults.compare(
        "capacity of the link", link.name(), row.capacity(), link.capacity(), link.capacity());
    faults.compare("load of the link", link.name(), row.load(), load, load);
    if (whole > 0 || row.utilization() > 0) {
      double share = whole > 0 ? load / whole : 0;
      faults.compare("utilization of the link", link.name(), row.utilization(), share, share);
    }
    return new LinkState(link, 1 - routing.headroom(), load, row.price(), row.power());
  }

  private String checkProof(Proof proof, RoutingSums sums) {
    result.checked("rate_unit");
    if (rateUnit != 1 && !(rateUnit > 0 && sums.totals.ignoresUnit())) {
      faults.add(Kind.SUMMARY, "The summary's rate_unit would change which routing is the best.");
    }
    checkChoices(sums);
    if (claims.is(Status.ROUNDED)
        && claims.gap() <= claims.tolerance()
        && sums.totals.mostFairness() <= 1) {
      faults.add(Kind.SUMMARY, "The status is rounded, but the gap is within the tolerance.");
    }
    return result.checkProof(proof, rules.rounds() || policies != null);
  }

  /** Before 1.2.0 a large demand's price could be coarse, even where its rate was right. */
  private void checkChoices(RoutingSums sums) {
    boolean plain = !rules.rounds() && !sums.limitsPaths;
    if (result.hasVersion() || (plain && result.states("traffic") && routing.fairness() > 1)) {
      sums.worstChoice.check(claims, faults);
    } else if (sums.worstChoice.isTooFar(claims)) {
      result.unchecked("each demand's rate against its price, which its version did not promise");
      (plain ? sums.plainlyShort : RateChoice.NONE).check(claims, faults);
    }
  }

  private String checkShortfall(Proof peak, RoutingSums sums) {
    result.checked("share_that_fits");
    result.requireBlank("objective", "bound", "gap");
    double share = rules.objective().leastShare();
    String fits = Faults.words("A share of %s of the traffic fits", share);
    if (rules.finished() || claims.isOfRounding() || claims.is(Status.UNBOUNDED) || share > 1) {
      faults.add(Kind.PROOF, "The status is %s, but not all traffic is carried.", claims.status());
    } else if (!claims.is(Status.INFEASIBLE)) {
      return fits + ". The status is " + claims.status() + ", so no more is claimed.";
    } else if (!sums.cramped.isEmpty()) {
      return fits + ", and the demand '" + sums.cramped + "' wants more than its paths allow.";
    } else if (!asked.isInfeasibleAt(peak.bound())) {
      String sentence = "The status is infeasible, but the prices prove a utilization of only %s.";
      faults.add(Kind.PROOF, sentence, peak.bound());
    }
    return fits + Faults.words(", and the prices prove that at most %s does.", 1 / peak.bound());
  }

  private String checkNoAnswer(RoutingSums sums) {
    result.requireBlank("objective", "bound", "gap");
    result.unchecked("the tables, since there is no answer");
    boolean unbounded = claims.is(Status.UNBOUNDED);
    String witness = unbounded ? sums.endless : sums.cramped;
    String reason =
        unbounded ? "has no limit, and a route with none" : "wants more than its paths allow";
    if (witness.isEmpty()) {
      faults.add(Kind.PROOF, "The status is %s, but no demand %s.", claims.status(), reason);
    }
    return Faults.words("The routing is %s: the demand '%s' %s.", claims.status(), witness, reason);
  }
}
