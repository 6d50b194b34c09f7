package dev.weir.verify.upgrade;

import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.io.read.UpgradeReader;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.table.Located;
import dev.weir.table.Scenario;
import dev.weir.table.answer.UpgradeAnswer;
import dev.weir.verify.claims.Faults;
import dev.weir.verify.claims.Faults.Kind;
import dev.weir.verify.claims.WrittenResult;
import dev.weir.verify.graph.Graph;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** The flows of one condition, or some of them, checked and added up. */
final class KeptFlows implements Serializable {
  private static final long serialVersionUID = 1;

  private final double[] loads;
  private final double[] rates;
  private final Faults faults = new Faults();

  KeptFlows(Asked asked) {
    loads = new double[asked.links().size()];
    rates = new double[asked.demands().size()];
  }

  /** Reads flows.csv in tasks, and returns each condition's flows by its scenario and time. */
  static Map<List<String>, KeptFlows> read(WrittenResult result, Engine.Shared<Asked> shared) {
    Map<List<String>, KeptFlows> all = new HashMap<>();
    UpgradeReader.flows(result.workspace(), result.folder())
        .parts()
        .<Map<List<String>, KeptFlows>>mapParts(
            (index, part, out) -> out.accept(addUp(shared.get(), part)))
        .collect()
        .forEach(some -> some.forEach((key, flows) -> all.merge(key, flows, KeptFlows::with)));
    return all;
  }

  private static Map<List<String>, KeptFlows> addUp(
      Asked asked, Part<Located<UpgradeAnswer.CaseFlow>> rows) {
    Map<String, Integer> demands = new HashMap<>();
    asked.demands().forEach(demand -> demands.put(demand.name(), demands.size()));
    Map<String, Scenario> scenarios = new HashMap<>();
    asked.scenarios().forEach(scenario -> scenarios.put(scenario.name(), scenario));
    Map<Scenario, Graph> graphs = new HashMap<>();
    Map<List<String>, KeptFlows> sums = new HashMap<>();
    rows.forEach(
        row -> {
          UpgradeAnswer.CaseFlow flow = row.value();
          Scenario scenario = scenarios.get(flow.scenario());
          Integer demand = demands.get(flow.demand());
          if (scenario == null || demand == null) {
            throw new InputException(
                "flows names '"
                    + flow.demand()
                    + "' in '"
                    + flow.scenario()
                    + "', which the input lacks");
          }
          sums.computeIfAbsent(List.of(flow.scenario(), flow.time()), first -> new KeptFlows(asked))
              .add(flow, graphs.computeIfAbsent(scenario, asked::fullest), asked, demand);
        });
    return sums;
  }

  private void add(UpgradeAnswer.CaseFlow flow, Graph graph, Asked asked, int demand) {
    int[] path = graph.path(flow.links());
    Optional<String> breach =
        graph.bottleneck(path) > 0
            ? graph.breach(asked.demands().get(demand), path)
            : Optional.of("uses a link that is down");
    if (breach.isPresent()) {
      faults.add(
          Kind.ROUTE, "In '%s', a path of '%s' %s.", flow.scenario(), flow.demand(), breach.get());
    } else if (!(flow.rate() >= 0 && Double.isFinite(flow.rate()))) {
      faults.add(
          Kind.NUMBERS,
          "In '%s', '%s' has a rate of %s.",
          flow.scenario(),
          flow.demand(),
          flow.rate());
    } else {
      rates[demand] += flow.rate();
      Arrays.stream(path).forEach(link -> loads[link] += flow.rate());
    }
  }

  private KeptFlows with(KeptFlows other) {
    Arrays.setAll(loads, l -> loads[l] + other.loads[l]);
    Arrays.setAll(rates, d -> rates[d] + other.rates[d]);
    faults.addAll(other.faults);
    return this;
  }

  /** Checks that these are all of a condition's traffic, and that they fit the plan. */
  void check(
      String name, Asked asked, double[] volumes, BitSet cutOff, double[] added, Faults found) {
    found.addAll(faults);
    for (int d = 0; d < rates.length; d++) {
      double error = cutOff.get(d) ? 0 : Math.abs(rates[d] - volumes[d]);
      if (error > Faults.ROUNDING * volumes[d]) {
        String sentence = "In '%s', the flows carry %s of '%s', whose volume is %s.";
        found.add(
            Kind.VOLUME,
            error,
            sentence,
            name,
            rates[d],
            asked.demands().get(d).name(),
            volumes[d]);
      }
    }
    for (int l = 0; l < loads.length; l++) {
      Link link = asked.links().get(l);
      double usable = (link.capacity() + added[l]) * (1 - asked.routing().headroom());
      if (loads[l] > usable * (1 + Faults.ROUNDING)) {
        String sentence = "In '%s', the link '%s' carries %s, and the plan allows it %s.";
        found.add(Kind.CAPACITY, loads[l] / usable, sentence, name, link.name(), loads[l], usable);
      }
    }
  }
}
