package dev.weir.routing.upgrade;

import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.kernel.core.RestartParameters;
import dev.weir.kernel.shard.ProgramShard;
import dev.weir.routing.block.ConditionBlock;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Gains;
import dev.weir.routing.block.Split;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.objective.Objective;
import dev.weir.solver.Subproblem;
import dev.weir.table.Condition;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** One partition's conditions. They are dealt out like cards, since neighbours are often alike. */
final class UpgradeSubproblem implements Subproblem {
  /** Prices start this much smaller still, which took a third less work on Geant2012. */
  private static final double PRICE_DIVISOR = 4;

  private final UpgradeModel model;
  private final List<PlannedCondition> conditions = new ArrayList<>();
  private double[] margins;

  UpgradeSubproblem(UpgradeModel model, int index, int shards) {
    this.model = model;
    Gains gains = model.gains();
    this.margins = new double[gains.count()];
    Topology whole = model.routing().topology();
    ShardDemands demands = model.demands();
    double[] costs = whole.each(l -> gains.cost()[gains.ofLink()[l]]);
    double[] sizes = priceSizes(costs, model.conditions());

    Split[] intact = ConditionTraffic.rerouted(Split.none(demands.count()), whole, demands, costs);
    Map<String, double[]> volumes = new HashMap<>();
    Topology topology = whole;
    Split[] cheapest = intact;
    for (int number = index, scenario = 0; number < model.conditions(); number += shards) {
      Condition condition = model.condition(number);
      if (number / model.times() != scenario) {
        scenario = number / model.times();
        topology = model.topology(condition.scenario());
        cheapest = ConditionTraffic.rerouted(intact, topology, demands, costs);
      }
      double[] own =
          volumes.computeIfAbsent(condition.time(), time -> model.volumes(demands, condition));
      conditions.add(
          new PlannedCondition(
              number, new ConditionTraffic(topology, demands, own), cheapest, gains, sizes));
    }
  }

  /** A gain's cost is shared among the conditions, and most links never get a price. */
  private static double[] priceSizes(double[] costs, int conditions) {
    double mean = Arrays.stream(costs).filter(cost -> cost > 0).average().orElse(1);
    return Arrays.stream(costs)
        .map(cost -> Objective.halfway(cost, mean) / (PRICE_DIVISOR * conditions))
        .toArray();
  }

  UpgradeModel model() {
    return model;
  }

  List<PlannedCondition> conditions() {
    return conditions;
  }

  /** Starts the blocks, with the links' prices that are known for a scenario and a time. */
  void begin(Map<List<String>, Map<String, Double>> prices) {
    Topology topology = model.routing().topology();
    for (PlannedCondition each : conditions) {
      Condition condition = model.condition(each.number());
      Map<String, Double> known =
          prices.getOrDefault(List.of(condition.scenario().name(), condition.time()), Map.of());
      each.begin(topology.each(l -> known.getOrDefault(topology.link(l).name(), 0.0)));
    }
  }

  /** See {@link ConditionBlock#aimBelow}. */
  void aimBelow(double[] newMargins) {
    margins = newMargins;
    conditions.forEach(condition -> condition.block().aimBelow(margins));
  }

  @Override
  public List<ConditionBlock> shards() {
    return conditions.stream().map(PlannedCondition::block).toList();
  }

  @Override
  public List<ProgramShard> programs() {
    return List.of();
  }

  @Override
  public void restart(RestartParameters restart, double[] plan, double[] sums) {
    for (ConditionBlock block : shards()) {
      block.findRoutes(plan);
      block.restart(restart, plan, sums);
    }
  }

  @Override
  public void save(Packer out) {
    out.numbers(margins);
    conditions.forEach(condition -> condition.save(out));
  }

  @Override
  public void restore(Unpacker in) {
    aimBelow(in.numbers());
    conditions.forEach(condition -> condition.restore(in));
  }
}
