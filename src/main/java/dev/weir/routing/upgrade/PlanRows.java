package dev.weir.routing.upgrade;

import dev.weir.Status;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.model.Link;
import dev.weir.model.Upgrade;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Gains;
import dev.weir.routing.block.Split;
import dev.weir.routing.graph.LimitsInUse;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.table.Condition;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.Outages;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.UpgradeAnswer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Reads the rows of an answer off the shards. */
final class PlanRows {
  private static final int NAMED = 10;

  private final Shards<UpgradeSubproblem> subproblems;
  private final UpgradeModel model;
  private final List<Link> links;
  private final List<List<Integer>> pairs;
  private final ShardDemands demands;

  /**
   * What a shard says of one condition.
   *
   * @param needs the gains above 0 that its flows need
   * @param cutOff the demands that have no route, whatever their volume in this period
   * @param paths the paths that its flows use, and then their links
   */
  private record Findings(
      Upgrade.Case row, int number, Map<Integer, Double> needs, int[] cutOff, long paths, long hops)
      implements Serializable {}

  PlanRows(Shards<UpgradeSubproblem> subproblems, UpgradeModel model, NetworkInput input) {
    this.subproblems = subproblems;
    this.model = model;
    this.links = input.links().stream().map(Located::value).toList();
    this.pairs = Outages.of(input).pairs();
    this.demands = model.demands();
  }

  /** Returns the answer for a plan, which has no gains if none was found. */
  UpgradeAnswer answer(Outcome outcome, Upgrade terms, List<Node> nodes, double[] plan) {
    List<Findings> all =
        subproblems
            .<Findings>read(
                (subproblem, out) ->
                    subproblem
                        .conditions()
                        .forEach(each -> out.accept(figures(subproblem.model(), each, plan))))
            .collect();
    all.sort(Comparator.comparingInt(Findings::number));
    List<Findings> ranked = new ArrayList<>(all);
    ranked.sort(
        Comparator.comparingDouble((Findings each) -> -each.row.forcedCost())
            .thenComparing(each -> each.row.prices().isEmpty()));
    return new UpgradeAnswer(
        outcome.with(
            size(all),
            warnings(outcome, terms, all.get(0), ranked.get(0).row),
            Map.of("bound_kind", "all_routes")),
        terms,
        nodes,
        plan.length == 0 ? List.of() : purchases(all, plan),
        plan.length == 0 ? List.of() : pairs,
        ranked.stream().map(Findings::row).toList(),
        unprotected(all),
        count -> flows(ranked.stream().limit(plan.length == 0 ? 0 : count).toList()));
  }

  private static Findings figures(UpgradeModel model, PlannedCondition planned, double[] plan) {
    ConditionTraffic traffic = planned.traffic();
    Gains gains = model.gains();
    Split[] splits = planned.kept().splits();
    Map<String, Double> prices = new LinkedHashMap<>();
    double forced = 0;
    for (int l = 0; l < gains.links(); l++) {
      if (planned.prices()[l] > 0) {
        prices.put(traffic.topology().link(l).name(), planned.prices()[l]);
        forced += plan.length == 0 ? 0 : planned.prices()[l] * plan[gains.ofLink()[l]];
      }
    }
    double[] need = new double[gains.count()];
    gains.raise(need, planned.kept().loads());
    Map<Integer, Double> needs = new HashMap<>();
    IntStream.range(0, need.length).filter(g -> need[g] > 0).forEach(g -> needs.put(g, need[g]));
    int[] cutOff =
        IntStream.range(0, splits.length)
            .filter(d -> traffic.demands().isActive(d) && splits[d].count() == 0)
            .toArray();
    long paths = 0;
    long hops = 0;
    for (Split split : splits) {
      paths += split.count();
      for (int[] path : split.paths()) {
        hops += path.length;
      }
    }
    Condition condition = model.condition(planned.number());
    return new Findings(
        new Upgrade.Case(
            condition.scenario().name(),
            condition.time(),
            condition.scenario().links(),
            Arrays.stream(cutOff).filter(d -> traffic.volumes()[d] > 0).count(),
            Arrays.stream(cutOff).mapToDouble(d -> model.rate(traffic.volumes()[d])).sum(),
            forced,
            prices),
        planned.number(),
        needs,
        planned.number() % model.times() == 0 ? cutOff : new int[0],
        paths,
        hops);
  }

  /** A variable for each path in use and each gain, and a row for each link in each condition. */
  private Outcome.Size size(List<Findings> all) {
    long rows = (long) all.size() * links.size();
    return new Outcome.Size(
        model.gains().count() + all.stream().mapToLong(Findings::paths).sum(),
        rows,
        rows + all.stream().mapToLong(Findings::hops).sum());
  }

  /**
   * A gain that has no price, as one that costs nothing, is forced by whatever needs most of it.
   */
  private List<Upgrade.Purchase> purchases(List<Findings> all, double[] plan) {
    Gains gains = model.gains();
    Topology topology = model.routing().topology();
    Upgrade.Case[] forcing = new Upgrade.Case[gains.count()];
    double[] highest = new double[gains.count()];
    double[] most = new double[gains.count()];
    for (Findings each : all) {
      Map<Integer, Double> worth = new HashMap<>();
      each.row
          .prices()
          .forEach(
              (link, price) ->
                  worth.merge(gains.ofLink()[topology.link(link)], price, Double::sum));
      worth.forEach(
          (g, price) -> {
            forcing[g] = price > highest[g] ? each.row : forcing[g];
            highest[g] = Math.max(highest[g], price);
          });
      each.needs.forEach(
          (g, need) -> {
            forcing[g] = highest[g] == 0 && need > most[g] ? each.row : forcing[g];
            most[g] = Math.max(most[g], need);
          });
    }
    List<Upgrade.Purchase> rows = new ArrayList<>();
    for (int l = 0; l < links.size(); l++) {
      int g = gains.ofLink()[l];
      boolean forced = plan[g] > 0 && forcing[g] != null;
      rows.add(
          new Upgrade.Purchase(
              links.get(l),
              plan[g],
              forced ? forcing[g].scenario() : "",
              forced ? forcing[g].time() : ""));
    }
    return rows;
  }

  private List<Upgrade.Unprotected> unprotected(List<Findings> all) {
    Map<Integer, List<String>> cutting = new HashMap<>();
    for (Findings each : all) {
      for (int d : each.cutOff) {
        cutting.computeIfAbsent(d, first -> new ArrayList<>()).add(each.row.scenario());
      }
    }
    Topology topology = model.routing().topology();
    return cutting.entrySet().stream()
        .map(
            entry ->
                new Upgrade.Unprotected(
                    demands.names().get(entry.getKey()),
                    demands.end(entry.getKey(), false, topology),
                    demands.end(entry.getKey(), true, topology),
                    demands.stated()[entry.getKey()],
                    entry.getValue().size(),
                    entry.getValue().get(0)))
        .sorted(
            Comparator.comparingDouble((Upgrade.Unprotected row) -> -row.volume())
                .thenComparing(Upgrade.Unprotected::demand))
        .toList();
  }

  private List<String> warnings(
      Outcome outcome, Upgrade terms, Findings intact, Upgrade.Case first) {
    Topology topology = model.routing().topology();
    List<String> warnings = new ArrayList<>(LimitsInUse.of(demands.limits()).warnings(topology));
    if (intact.cutOff.length > 0) {
      warnings.add(
          intact.cutOff.length
              + (intact.cutOff.length == 1 ? " demand has" : " demands have")
              + " no route even with no failure, so the plan does not serve "
              + Arrays.stream(intact.cutOff)
                  .limit(NAMED)
                  .mapToObj(
                      d ->
                          demands.names().get(d)
                              + demands
                                  .limit(d)
                                  .obstacle(demands.from()[d], demands.to()[d], topology))
                  .collect(Collectors.joining(", "))
              + (intact.cutOff.length > NAMED ? " and others" : "")
              + ". Links run one way, unless --duplex is given.");
    }
    if (outcome.status() == Status.INFEASIBLE) {
      warnings.add(
          "No plan exists: the scenario '"
              + first.scenario()
              + (first.time().isEmpty() ? "'" : "' at '" + first.time() + "'")
              + " overloads the network even if every link gains all that it may"
              + (terms.module() > 0 ? " in whole modules" : "")
              + ". Raise the max_added of "
              + limiting(first).limit(NAMED).collect(Collectors.joining(" or "))
              + ".");
    } else if (Double.isNaN(outcome.last().objective())) {
      warnings.add("The run ended before it had found any plan within every max_added.");
    }
    return warnings;
  }

  /** Returns the links whose max_added holds back those that a proof prices, the dearest first. */
  private Stream<String> limiting(Upgrade.Case proof) {
    Topology topology = model.routing().topology();
    return proof.prices().entrySet().stream()
        .sorted(Map.Entry.<String, Double>comparingByValue().reversed())
        .map(price -> pairs.get(model.gains().ofLink()[topology.link(price.getKey())]))
        .flatMap(pair -> pair.stream().map(links::get))
        .filter(link -> Double.isFinite(link.maxAdded()))
        .map(Link::name)
        .distinct();
  }

  private Parts<Located<UpgradeAnswer.CaseFlow>> flows(List<Findings> kept) {
    HashMap<Integer, Integer> ranks = new HashMap<>();
    kept.forEach(each -> ranks.put(each.number, ranks.size()));
    return subproblems.read(
        (subproblem, out) ->
            subproblem.conditions().stream()
                .filter(each -> ranks.containsKey(each.number()))
                .sorted(Comparator.comparing(each -> ranks.getOrDefault(each.number(), 0)))
                .forEach(
                    each ->
                        addFlows(
                            subproblem.model(), each, ranks.getOrDefault(each.number(), 0), out)));
  }

  private static void addFlows(
      UpgradeModel model,
      PlannedCondition planned,
      long rank,
      Consumer<Located<UpgradeAnswer.CaseFlow>> out) {
    ConditionTraffic traffic = planned.traffic();
    Condition condition = model.condition(planned.number());
    long place = rank << 32;
    for (int d = 0; d < traffic.volumes().length; d++) {
      Split split = planned.kept().splits()[d];
      for (int p = 0; p < split.count() && traffic.volumes()[d] > 0; p++) {
        out.accept(
            new Located<>(
                new UpgradeAnswer.CaseFlow(
                    condition.scenario().name(),
                    condition.time(),
                    traffic.demands().names().get(d),
                    Arrays.stream(split.paths()[p])
                        .mapToObj(l -> traffic.topology().link(l).name())
                        .toList(),
                    model.rate(traffic.volumes()[d]) * split.shares()[p]),
                place++));
      }
    }
  }
}
