package dev.weir.verify;

import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.RoutingAnswer.Load;
import dev.weir.table.RoutingAnswer.Rate;
import dev.weir.verify.Faults.Kind;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Checks a routing: its links here, and its demands in the tasks. */
final class RoutingCheck {
  private final Engine engine;
  private final NetworkInput input;
  private final Routing routing;
  private final Claims claims;
  private final List<Link> links;
  private final ObjectiveCheck objective;
  private final Faults faults = new Faults();

  RoutingCheck(Engine engine, NetworkInput input, Routing routing, Claims claims) {
    this.engine = engine;
    this.input = input;
    this.routing = routing;
    this.claims = claims;
    this.links = input.links().stream().map(Located::value).toList();
    this.objective = ObjectiveCheck.of(routing);
  }

  Verdict check(List<Load> loads, Parts<Rate> rates, Parts<Flow> flows) {
    boolean answered = !claims.is(Status.UNBOUNDED) && !claims.is(Status.INFEASIBLE);
    List<Load> written = match(loads, answered);
    if (faults.has(Kind.ROWS) || faults.has(Kind.PRICE)) {
      return faults.verdict(List.of());
    }
    PricedNetwork graph = new PricedNetwork(links, written, routing.hasPower());
    RoutingSums sums = new RoutingSums(links.size());
    Parts<DemandRows> demandRows = DemandRows.gather(input, flows, rates, claims.parts());
    checkDemands(demandRows, engine.share(graph), routing, input.routes() != null)
        .forEach(sums::addAll);
    if (!answered) {
      return checkNoAnswer(sums);
    }
    faults.addAll(sums.faults);
    List<ObjectiveCheck.LinkState> states = new ArrayList<>();
    for (int link = 0; link < links.size(); link++) {
      Load row = written.get(link);
      checkLink(links.get(link), row, sums.loads[link]);
      states.add(
          new ObjectiveCheck.LinkState(
              links.get(link), sums.loads[link], row.price(), row.power()));
    }
    List<String> findings = new ArrayList<>();
    findings.add(
        Faults.words(
            "The %s flows of %s demands keep to their routes, and %s.",
            sums.flows,
            sums.demands,
            objective.carriesAll()
                ? "carry each routed volume in full"
                : "exceed no capacity and no volume"));
    if (sums.unrouted > 0) {
      findings.add("Demands that have no route, and so get nothing: " + sums.unrouted + ".");
    }
    findings.add(checkProof(objective.prove(states, sums)));
    return faults.verdict(findings);
  }

  private static List<RoutingSums> checkDemands(
      Parts<DemandRows> demandRows,
      Engine.Shared<PricedNetwork> graph,
      Routing routing,
      boolean given) {
    Parts<RoutingSums> partial =
        demandRows.mapParts(
            (index, part, out) -> {
              RoutingSums sums = new RoutingSums(graph.get().price.length);
              part.forEach(new DemandCheck(graph.get(), routing, given, sums)::check);
              out.accept(sums);
            });
    return partial.collect();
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
      } else if (row.price() == 0
          || (row.price() > 0
              && Double.isFinite(row.price() + PricedNetwork.ceiling(link, routing.hasPower())))) {
        written.add(row);
      } else {
        faults.add(
            Kind.PRICE, "The link '%s' cannot have a price of %s.", link.name(), row.price());
      }
    }
    byName
        .keySet()
        .forEach(name -> faults.add(Kind.ROWS, "The link '%s' is not in the input.", name));
    return written;
  }

  private void checkLink(Link link, Load row, double load) {
    double limit = PricedNetwork.ceiling(link, routing.hasPower());

    if (routing.hasPower()) {
      if (!(row.power() >= 0 && row.power() <= link.maxPower())) {
        String sentence = "The link '%s' has a power of %s, outside 0 to %s.";
        faults.add(Kind.BOUNDS, sentence, link.name(), row.power(), link.maxPower());
      }
      limit = Math.min(limit, PricedNetwork.limit(link, row.power()));
    }
    if (load > limit * (1 + Faults.ROUNDING) && (!objective.allowsOverload() || limit == 0)) {
      String sentence = "The link '%s' carries %s, over its capacity of %s.";
      faults.add(Kind.CAPACITY, load / limit, sentence, link.name(), load, limit);
    }
    faults.compare(
        "capacity of the link", link.name(), row.capacity(), link.capacity(), link.capacity());
    faults.compare("load of the link", link.name(), row.load(), load, load);
    if (limit > 0) {

      faults.compare(
          "utilization of the link", link.name(), row.utilization(), load / limit, load / limit);
    }
  }

  private String checkProof(ObjectiveCheck.Proof proof) {
    claims.checkObjective(proof.objective(), proof.objectiveSize(), faults);
    double leeway = 10 * Faults.ROUNDING * proof.boundSize();
    return claims.checkProof(
        proof.sense(), proof.objective(), proof.bound(), proof.scale(), leeway, faults);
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
