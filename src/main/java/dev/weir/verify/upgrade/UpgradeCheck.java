package dev.weir.verify.upgrade;

import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.io.read.SeriesResults;
import dev.weir.io.read.UpgradeReader;
import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Upgrade;
import dev.weir.table.Scenario;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.Proof;
import dev.weir.verify.claims.Verdict;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.IntToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/**
 * Checks an upgrade. Its prices prove the bound in every condition; that the plan carries the
 * traffic is shown only for the conditions whose flows were kept.
 */
public final class UpgradeCheck {
  private final WrittenResult result;
  private final Faults faults;
  private final Asked asked;
  private final Engine.Shared<Asked> shared;
  private final List<Upgrade.Case> rows;

  /** The conditions' numbers, scenario by scenario. The keys here are a scenario and a time. */
  private final Map<List<String>, Integer> numbers = new HashMap<>();

  private final Map<List<String>, double[]> prices = new HashMap<>();
  private final List<ScenarioPricing.Priced> priced;

  private UpgradeCheck(WrittenResult result) {
    this.result = result;
    this.faults = result.faults();
    this.asked = Asked.by(result);
    Engine engine = result.workspace().engine();
    this.shared = engine.share(asked);
    this.rows = UpgradeReader.cases(result.workspace(), result.folder());
    for (Scenario scenario : asked.scenarios()) {
      asked.times().forEach(time -> numbers.put(List.of(scenario.name(), time), numbers.size()));
    }
    if (rows.size() != numbers.size()
        || !rows.stream()
            .map(UpgradeCheck::key)
            .collect(Collectors.toSet())
            .equals(numbers.keySet())) {
      throw new InputException("scenarios does not have one row for each scenario and period");
    }
    readPrices();
    Map<String, Map<String, double[]>> byScenario = new HashMap<>();
    prices.forEach(
        (key, own) ->
            byScenario.computeIfAbsent(key.get(0), first -> new HashMap<>()).put(key.get(1), own));
    this.priced =
        engine
            .<ScenarioPricing.Priced>parts(
                asked.scenarios().stream()
                    .map(
                        each ->
                            new ScenarioPricing(
                                shared, each, byScenario.getOrDefault(each.name(), Map.of())))
                    .toList())
            .collect();
  }

  /** Checks the result of {@code upgrade}. */
  public static Verdict check(WrittenResult result) {
    return new UpgradeCheck(result).verdict();
  }

  private static List<String> key(Upgrade.Case row) {
    return List.of(row.scenario(), row.time());
  }

  private int scenarioOf(List<String> key) {
    return Objects.requireNonNull(numbers.get(key)) / asked.times().size();
  }

  private int timeOf(List<String> key) {
    return Objects.requireNonNull(numbers.get(key)) % asked.times().size();
  }

  private void readPrices() {
    Graph graph = asked.fullest(asked.scenarios().get(0));
    for (SeriesResults.Price row : UpgradeReader.prices(result.workspace(), result.folder())) {
      List<String> key = List.of(row.scenario(), row.time());
      int link = graph.link(row.link());
      if (link < 0 || !numbers.containsKey(key)) {
        throw new InputException(
            "prices names '" + row.link() + "' in '" + row.scenario() + "', which the input lacks");
      }
      if (row.price() >= 0 && Double.isFinite(row.price() * asked.links().get(link).capacity())) {
        prices.computeIfAbsent(key, first -> new double[asked.links().size()])[link] += row.price();
      } else {
        faults.add(
            Kind.PRICE,
            "In '%s', the link '%s' cannot have a price of %s.",
            row.scenario(),
            row.link(),
            row.price());
      }
    }
  }

  private Verdict verdict() {
    result.checkLimit();
    result.compare("conditions", rows.size());
    result.compare("max_violation", 0);
    result.compareText("bound_kind", "all_routes");
    checkCutOff();
    if (!result.claims().is(Status.INFEASIBLE) && !Double.isNaN(result.claims().objective())) {
      return result.verdict(checkPlan());
    }
    result.requireBlank("objective", "bound", "gap");
    result.compare("kept_conditions", 0);
    result.compare("upgraded_links", 0);
    if (result.claims().is(Status.INFEASIBLE)) {
      return result.verdict(List.of(checkInfeasible()));
    }
    if (!result.claims().is(Status.TIME_LIMIT) && !result.claims().is(Status.ITERATION_LIMIT)) {
      faults.add(Kind.SUMMARY, "The status is %s, but there is no plan.", result.claims().status());
    }
    return result.verdict(List.of("The run ended with no plan, and claims none."));
  }

  private void checkCutOff() {
    for (Upgrade.Case row : rows) {
      double[] volumes = asked.volumes().get(timeOf(key(row)));
      double[] lost =
          priced.get(scenarioOf(key(row))).cutOff().stream()
              .mapToDouble(d -> volumes[d])
              .filter(volume -> volume > 0)
              .toArray();
      double volume = Arrays.stream(lost).sum();
      faults.compare("cut_off of", row.scenario(), (double) row.cutOff(), lost.length, 0);
      faults.compare("cut_off_volume of", row.scenario(), row.cutOffVolume(), volume, volume);
      if (!row.links().equals(asked.scenarios().get(scenarioOf(key(row))).links())) {
        faults.add(
            Kind.TABLE,
            "The scenario '%s' has other links than the input gives it.",
            row.scenario());
      }
    }
    Map<Integer, List<String>> cutting = new HashMap<>();
    for (int s = 0; s < priced.size(); s++) {
      String name = asked.scenarios().get(s).name();
      priced.get(s).cutOff().stream()
          .forEach(d -> cutting.computeIfAbsent(d, first -> new ArrayList<>()).add(name));
    }
    Set<Upgrade.Unprotected> unprotected = new HashSet<>();
    cutting.forEach(
        (d, names) -> {
          Demand demand = asked.demands().get(d);
          unprotected.add(
              new Upgrade.Unprotected(
                  demand.name(),
                  demand.from(),
                  demand.to(),
                  demand.volume(),
                  names.size(),
                  names.get(0)));
        });
    result.compare("unprotected_demands", unprotected.size());
    if (!unprotected.equals(
        new HashSet<>(UpgradeReader.unprotected(result.workspace(), result.folder())))) {
      faults.add(
          Kind.TABLE,
          "The table unprotected does not list the demands that are cut off, as they are.");
    }
  }

  private double paid(List<String> key) {
    return priced.get(scenarioOf(key)).paid()[timeOf(key)];
  }

  /** Returns Σ price · amount over the links that have a price in a condition. */
  private double worth(List<String> key, IntToDoubleFunction amount) {
    double[] own = prices.getOrDefault(key, new double[0]);
    return IntStream.range(0, own.length)
        .filter(l -> own[l] > 0)
        .mapToDouble(l -> own[l] * amount.applyAsDouble(l))
        .sum();
  }

  /** At the prices of the first condition, the traffic pays more than all capacity could earn. */
  private String checkInfeasible() {
    Upgrade.Case first = rows.get(0);
    double paid = paid(key(first));
    double most = worth(key(first), l -> asked.links().get(l).capacity() + asked.most()[l]);
    if (!(paid > most * (1 + Faults.ROUNDING))) {
      faults.add(
          Kind.PROOF,
          "The status is infeasible, but the prices of '%s' do not prove it.",
          first.scenario());
    }
    return Faults.words(
        "No plan exists: in '%s', the traffic needs at least %s times what the links can be given.",
        first.scenario(), paid / most);
  }

  private List<String> checkPlan() {
    PlanCheck plan = new PlanCheck(result, asked);
    double cost = plan.cost();
    double[] added = plan.added();
    plan.checkNetwork();
    plan.checkForcing(prices);
    result.compare(
        "upgraded_links", (double) Arrays.stream(added).filter(gain -> gain > 0).count());
    for (Upgrade.Case row : rows) {
      double forced = worth(key(row), l -> added[l]);
      faults.compare("forced_cost of", row.scenario(), row.forcedCost(), forced, forced);
    }
    double paid = prices.keySet().stream().mapToDouble(this::paid).sum();
    double owned =
        prices.keySet().stream()
            .mapToDouble(key -> worth(key, l -> asked.links().get(l).capacity()))
            .sum();
    double bound = Math.max(0, paid - owned - excess());
    // The bound is a difference, and what is forgiven of it must stay small beside the cost.
    double boundSize = Math.min(paid, 100 * cost);
    String proof =
        result.checkProof(new Proof(1, cost, bound, cost, cost, boundSize), asked.module() > 0);
    return List.of(proof, checkFlows(added));
  }

  /**
   * Returns what the bound pays for gains that are worth more than they cost, up to their limit.
   */
  private double excess() {
    double excess = 0;
    for (List<Integer> pair : asked.pairs()) {
      double cost =
          pair.stream().mapToDouble(l -> asked.links().get(l).upgradeCostOrWeight()).sum();
      double worth =
          prices.values().stream()
              .flatMapToDouble(own -> pair.stream().mapToDouble(l -> own[l]))
              .sum();
      double most = asked.most()[pair.get(0)];
      if (worth > cost && Double.isFinite(most)) {
        excess += most * (worth - cost);
      } else if (worth > cost) {
        String sentence =
            "The prices on '%s' and its reverse add up to %s, and a unit costs only %s.";
        faults.add(
            Kind.PRICE, worth / cost, sentence, asked.links().get(pair.get(0)).name(), worth, cost);
      }
    }
    return excess;
  }

  private String checkFlows(double[] added) {
    String keep = result.options().text("keep");
    int kept =
        keep.matches("\\d{1,9}") ? Math.min(rows.size(), Integer.parseInt(keep)) : rows.size();
    result.compare("kept_conditions", kept);
    Map<List<String>, KeptFlows> flows = KeptFlows.read(result, shared);
    for (Upgrade.Case row : rows.subList(0, kept)) {
      Objects.requireNonNullElseGet(flows.remove(key(row)), () -> new KeptFlows(asked))
          .check(
              (row.scenario() + " " + row.time()).strip(),
              asked,
              asked.volumes().get(timeOf(key(row))),
              priced.get(scenarioOf(key(row))).cutOff(),
              added,
              faults);
    }
    if (!flows.isEmpty()) {
      faults.add(Kind.ROWS, "The table flows has conditions that were not kept.");
    }
    if (kept < rows.size()) {
      result.unchecked(
          "that the plan carries the traffic in the other "
              + (rows.size() - kept)
              + " conditions, which --keep all or a failure study of its links shows");
    }
    return Faults.words(
        "In %s of the %s conditions, flows were kept: they carry all that has a route, and fit the plan.",
        kept, rows.size());
  }
}
