package dev.weir.verify.routing;

import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.io.write.Summary;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.RoutingAnswer.Load;
import dev.weir.table.RoutingAnswer.Rate;
import dev.weir.verify.claims.Claims;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.routing.ObjectiveCheck.LinkState;
import dev.weir.verify.routing.ObjectiveCheck.Proof;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks a routing: its links and its summary here, and its demands in the tasks. */
public final class RoutingCheck {

  private final Engine engine;
  private final NetworkInput input;
  private final Routing routing;
  private final Summary summary;
  private final Claims claims;
  private final RoutingRules rules;
  private final List<Link> links;
  private final Faults faults = new Faults();

  public RoutingCheck(
      Engine engine, NetworkInput input, Routing routing, Summary summary, Claims claims) {
    this.engine = engine;
    this.input = input;
    this.routing = routing;
    this.summary = summary;
    this.claims = claims;
    this.links = PricedNetwork.without(input, Outages.of(input).named(routing.down()));
    double share = summary.number("share_that_fits");
    this.rules =
        new RoutingRules(
            routing,
            Double.isNaN(share) ? ObjectiveCheck.of(routing) : new ShortfallCheck(share),
            input.routes() != null,
            true,
            claims.is(Status.OPTIMAL) || claims.is(Status.ROUNDED),
            !Double.isNaN(summary.object("traffic").number("carried")));
  }

  public Verdict check(List<Load> loads, Parts<Rate> rates, Parts<Flow> flows) {
    boolean shortfall = rules.objective() instanceof ShortfallCheck;
    boolean answered = shortfall || (!claims.is(Status.UNBOUNDED) && !claims.is(Status.INFEASIBLE));
    List<Load> written = match(loads, answered);
    if (faults.has(Kind.ROWS) || faults.has(Kind.PRICE)) {
      return faults.verdict(List.of());
    }
    double[] prices = written.stream().mapToDouble(Load::price).toArray();
    double[] writtenLoads = written.stream().mapToDouble(Load::load).toArray();
    PricedNetwork network = new PricedNetwork(links, prices, writtenLoads, rules);
    Parts<DemandRows> demands = DemandRows.gather(input, flows, rates, claims.parts());
    RoutingSums sums = DemandCheck.run(demands, engine.share(network), rules);
    if (!answered) {
      return checkNoAnswer(sums);
    }
    faults.addAll(sums.faults);
    List<LinkState> states = new ArrayList<>();
    for (int link = 0; link < links.size(); link++) {
      states.add(checkLink(links.get(link), written.get(link), sums.loads[link]));
    }
    Proof proof = rules.objective().prove(states, sums);
    List<String> findings = new ArrayList<>();
    findings.add(
        Faults.words(
            "The %s flows of %s demands keep to their routes, and %s.",
            sums.flows,
            sums.demands,
            rules.objective().leastShare() == 1
                ? "carry each routed volume in full"
                : "exceed no capacity and no volume"));
    if (sums.unrouted > 0) {
      findings.add("Demands that have no route, and so get nothing: " + sums.unrouted + ".");
    }
    findings.add(shortfall ? checkShortfall(proof, sums) : checkProof(proof, sums));
    if (rules.hasFigures()) {
      checkFigures(sums, network);
      findings.add("The traffic, the stretch, the splits and the baseline are as written.");
    }
    return faults.verdict(findings);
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
    for (Link link : links) {
      Load row = byName.remove(link.name());
      if (row == null) {
        faults.add(Kind.ROWS, "The link '%s' is missing from the table of loads.", link.name());
      } else if (!priced) {
        written.add(new Load(link.name(), link.from(), link.to(), link.capacity(), 0, 0, 0, 0));
      } else {
        PricedNetwork.checkPrice(link, row.price(), routing, faults);
        written.add(row);
      }
    }
    byName
        .keySet()
        .forEach(name -> faults.add(Kind.ROWS, "The link '%s' is not in the input.", name));
    return written;
  }

  private LinkState checkLink(Link link, Load row, double load) {
    double whole = PricedNetwork.ceiling(link, routing.hasPower());
    if (routing.hasPower()) {
      if (!(row.power() >= 0 && row.power() <= link.maxPower())) {
        String sentence = "The link '%s' has a power of %s, outside 0 to %s.";
        faults.add(Kind.BOUNDS, sentence, link.name(), row.power(), link.maxPower());
      }
      whole = Math.min(whole, PricedNetwork.limit(link, row.power()));
    }
    double limit = whole * (1 - routing.headroom());
    if (load > limit * (1 + Faults.ROUNDING)
        && (!rules.objective().allowsOverload() || limit == 0)) {
      String sentence = "The link '%s' carries %s, over its %s of %s.";
      String what = limit < whole ? "capacity less headroom" : "capacity";
      faults.add(Kind.CAPACITY, load / limit, sentence, link.name(), load, what, limit);
    }
    faults.compare(
        "capacity of the link", link.name(), row.capacity(), link.capacity(), link.capacity());
    faults.compare("load of the link", link.name(), row.load(), load, load);
    if (whole > 0) {
      faults.compare(
          "utilization of the link", link.name(), row.utilization(), load / whole, load / whole);
    }
    return new LinkState(link, 1 - routing.headroom(), load, row.price(), row.power());
  }

  private String checkProof(Proof proof, RoutingSums sums) {
    boolean rounds = routing.maxPaths() > 0 || routing.splitUnits() > 0;
    if (claims.is(Status.ROUNDED) && !rounds) {
      faults.add(Kind.SUMMARY, "The status is rounded, but no rounding was asked for.");
    }

    RoutingSums.RateChoice worst = sums.worstChoice;
    if (claims.is(Status.OPTIMAL)
        && !rounds
        && !sums.limitsPaths
        && worst.error() > Math.sqrt(claims.allowed())) {
      String sentence =
          "The status is optimal, but the demand '%s' gets %s, and would choose %s at its price.";
      faults.add(Kind.PROOF, sentence, worst.demand(), worst.rate(), worst.chosen());
    }
    claims.checkObjective(proof.objective(), proof.objectiveSize(), faults);
    return claims.checkProof(
        proof.sense(), proof.objective(), proof.bound(), proof.scale(), proof.leeway(), faults);
  }

  private String checkShortfall(Proof peak, RoutingSums sums) {
    String fits = Faults.words("A share of %s of the traffic fits", rules.objective().leastShare());
    if (rules.finished()) {
      faults.add(Kind.PROOF, "The status is %s, but not all traffic is carried.", claims.status());
    } else if (!claims.is(Status.INFEASIBLE)) {
      return fits + ". The status is " + claims.status() + ", so no more is claimed.";
    } else if (!sums.cramped.isEmpty()) {
      return fits + ", and the demand '" + sums.cramped + "' wants more than its paths allow.";
    } else if (!ObjectiveCheck.of(routing).isInfeasibleAt(peak.bound())) {
      String sentence = "The status is infeasible, but the prices prove a utilization of only %s.";
      faults.add(Kind.PROOF, sentence, peak.bound());
    }
    return fits + Faults.words(", and the prices prove that at most %s does.", 1 / peak.bound());
  }

  private void checkFigures(RoutingSums sums, PricedNetwork network) {
    Summary traffic = summary.object("traffic");
    boolean mapped = network.hasEnds && !sums.lacksEnds;
    double stretch = mapped ? sums.routedLength / sums.shortestLength : Double.NaN;
    String of = "The summary's";
    faults.compareFigure(of, "offered traffic", traffic.number("offered"), sums.offered);
    faults.compareFigure(of, "carried traffic", traffic.number("carried"), sums.carried);
    faults.compareFigure(of, "stretch", summary.number("stretch"), stretch);
    faults.compareFigure(
        of, "count of split demands", summary.number("split_demands"), (double) sums.split);
    faults.compareFigure(
        of, "baseline", summary.number("baseline_peak_utilization"), network.baselinePeak(sums));
  }

  private Verdict checkNoAnswer(RoutingSums sums) {
    boolean unbounded = claims.is(Status.UNBOUNDED);
    String witness = unbounded ? sums.endless : sums.cramped;
    String reason =
        unbounded ? "has no limit, and a route with none" : "wants more than its paths allow";
    if (witness.isEmpty()) {
      faults.add(Kind.PROOF, "The status is %s, but no demand %s.", claims.status(), reason);
    }
    return faults.verdict(
        List.of(
            Faults.words(
                "The routing is %s: the demand '%s' %s.", claims.status(), witness, reason)));
  }
}
