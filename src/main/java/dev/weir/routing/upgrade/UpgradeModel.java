package dev.weir.routing.upgrade;

import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Gains;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.Commodities;
import dev.weir.routing.input.ShardDemands;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.table.Condition;
import dev.weir.table.Period;
import dev.weir.table.Scenario;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;

/**
 * What every shard of an upgrade shares.
 *
 * @param routing its topology is the network with all that may be added
 * @param rows all of the demands
 * @param headroom the share of each capacity that stays free
 */
record UpgradeModel(
    RoutingModel routing,
    ShardRows rows,
    Gains gains,
    List<Scenario> scenarios,
    List<Period> periods,
    double headroom)
    implements Serializable {
  /** Conditions are numbered scenario by scenario, and within each by period. */
  int conditions() {
    return scenarios.size() * times();
  }

  /** Returns the number of periods, of which the input's own volumes are one. */
  int times() {
    return Math.max(1, periods.size());
  }

  Condition condition(int number) {
    return new Condition(
        scenarios.get(number / times()), periods.isEmpty() ? null : periods.get(number % times()));
  }

  ShardDemands demands() {
    return ShardDemands.of(new Commodities(rows, routing), routing);
  }

  /** Returns the capacity that each demand needs in a condition. */
  double[] volumes(ShardDemands demands, Condition condition) {
    return Arrays.stream(ConditionTraffic.volumes(demands, condition))
        .map(volume -> volume / (1 - headroom))
        .toArray();
  }

  /** Returns the traffic that needs so much capacity. */
  double rate(double needed) {
    return needed * (1 - headroom);
  }

  /** Returns a digest of all that steers a run, given that of the network. */
  String digest(String network, double module, int shards) {
    Packer all =
        new Packer().text("upgrade").text(network).number(headroom).number(module).count(shards);
    all.numbers(gains.capacity()).numbers(gains.cost()).numbers(gains.most());
    scenarios.forEach(
        scenario -> all.text(scenario.name()).counts(routing.topology().numbers(scenario.links())));
    periods.forEach(
        period -> all.text(period.time()).text(Digest.of(new Packer().numbers(period.volumes()))));
    return Digest.of(all);
  }

  Topology topology(Scenario scenario) {
    return routing.topology().without(routing.topology().numbers(scenario.links()));
  }
}
