package dev.weir.routing.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Samples;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.Estimate;
import dev.weir.model.Routing;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.input.DemandSharding;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.DemandFlows;
import dev.weir.routing.shard.OfferedLoad;
import dev.weir.routing.shard.PathSearch;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.stages.Incumbent;
import dev.weir.routing.stages.RoutingProblem;
import dev.weir.routing.stages.Solve;
import dev.weir.solver.Limits;
import dev.weir.table.NetworkInput;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Starts from flows that spread every demand evenly over its four shortest paths. */
class CrossoverTest {
  private static final int PATHS = 4;

  /** A routing whose flows are spread so, and are held in some shards. */
  private record Spread(Solve solve, Incumbent answer) {
    static Spread of(LocalEngine engine, long seed, int shards) {
      NetworkInput input = NetworkInput.of(engine, Samples.mesh(14, seed, 1));
      RoutingModel model =
          RoutingModel.of(
              engine,
              input,
              Routing.utilization().withShortestPaths(PATHS).withSplitUnits(2),
              Method.RESTARTED);
      Shards<RoutingSubproblem> subproblems =
          engine.hold(
              new DemandSharding(engine, input, model)
                  .shard(null, shards)
                  .<RoutingSubproblem>mapParts(
                      (index, part, out) ->
                          part.forEach(
                              rows -> out.accept(new RoutingSubproblem(index, rows, model)))));
      PathSearch.run(subproblems, model, new Limits(Options.defaults()));
      // Any routing is within so wide a tolerance.
      Solve solve =
          new Solve(
              subproblems,
              model,
              model.topology(),
              OfferedLoad.of(subproblems, model.topology()),
              1,
              Finish.RAW,
              new double[0]);
      RoutingProblem problem = new RoutingProblem(solve, Formulation.first(model, new int[0]));
      problem.open();
      problem.assess(Estimate.LAST);
      Incumbent answer = problem.close();
      answer.offer(Spread::evenly, flows -> true);
      return new Spread(solve, answer);
    }

    private static double[] evenly(RoutingSubproblem subproblem) {
      int[] first = subproblem.pool().first();
      double[] flows = new double[subproblem.pool().count()];
      for (int d = 0; d + 1 < first.length; d++) {
        Arrays.fill(
            flows,
            first[d],
            first[d + 1],
            subproblem.demands().stated()[d] / (first[d + 1] - first[d]));
      }
      return flows;
    }

    List<DemandFlows> demands() {
      return DemandFlows.collect(solve.subproblems(), (subproblem, d) -> true);
    }

    double[] loads(List<DemandFlows> demands) {
      double[] loads = new double[solve.topology().links()];
      for (DemandFlows flows : demands) {
        for (int p = 0; p < flows.paths().length; p++) {
          for (int link : flows.paths()[p]) {
            loads[link] += flows.rates()[p];
          }
        }
      }
      return loads;
    }
  }

  private static long extraPaths(List<DemandFlows> demands) {
    return demands.stream()
        .mapToLong(flows -> Arrays.stream(flows.rates()).filter(rate -> rate > 0).count() - 1)
        .sum();
  }

  @Property(tries = 10, seed = "44")
  void itKeepsTheRatesAndTheRoomAndLeavesNoMoreSplitsThanFullLinks(@ForAll long seed) {
    try (LocalEngine engine = new LocalEngine(1)) {
      Spread spread = Spread.of(engine, seed, 1);
      Topology topology = spread.solve.topology();
      List<DemandFlows> demands = spread.demands();
      double[] totals = demands.stream().mapToDouble(DemandFlows::total).toArray();
      double[] before = spread.loads(demands);
      Random random = new Random(seed);
      double[] room = topology.each(l -> random.nextInt(3) * 0.1 * before[l]);

      assertThat(extraPaths(demands)).isGreaterThan(3L * topology.links());
      assertThat(Crossover.run(demands, topology.length(), room, () -> false)).isTrue();

      double[] after = spread.loads(demands);
      double[] left = topology.each(l -> before[l] + room[l] - after[l]);
      assertThat(demands.stream().mapToDouble(DemandFlows::total).toArray())
          .containsExactly(totals, within(1e-9));
      assertThat(Arrays.stream(left).min().orElseThrow()).isGreaterThan(-1e-8);
      assertThat(topology.length(after)).isLessThanOrEqualTo(topology.length(before) * (1 + 1e-9));
      assertThat(extraPaths(demands))
          .isLessThanOrEqualTo(Arrays.stream(left).filter(free -> free < 1e-7).count());
    }
  }

  @Test
  void itSaysSoWhenItIsStopped() {
    try (LocalEngine engine = new LocalEngine(1)) {
      Spread spread = Spread.of(engine, 1, 1);
      Topology topology = spread.solve.topology();

      assertThat(
              Crossover.run(
                  spread.demands(), topology.length(), new double[topology.links()], () -> true))
          .isFalse();
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 3", "200, 1"})
  void withMoreExtraPathsThanTheDriverTakesEachShardMergesItsOwnFirst(
      int mostCollected, int pathsALink) {
    try (LocalEngine engine = new LocalEngine(1)) {
      Spread spread = Spread.of(engine, 2, 3);
      Topology topology = spread.solve.topology();
      double peak = topology.peak(spread.answer.loads());
      Installation installation = new Installation(spread.solve, spread.answer, mostCollected);
      double carried = installation.flows().carried();

      assertThat(installation.flows().extraPaths())
          .isGreaterThan(Math.max(200, 3L * topology.links()));
      installation.sparsify(() -> false);

      assertThat(extraPaths(spread.demands()))
          .isLessThanOrEqualTo((long) pathsALink * topology.links());
      assertThat(topology.peak(spread.loads(spread.demands())))
          .isLessThanOrEqualTo(peak * (1 + 1e-9));
      assertThat(installation.flows().carried()).isCloseTo(carried, within(1e-7));
    }
  }

  @Test
  void whereTheGapHasRoomTheSmallestExtraPathsAreEmptied() {
    try (LocalEngine engine = new LocalEngine(1)) {
      Spread spread = Spread.of(engine, 2, 3);
      Installation installation =
          new Installation(spread.solve, spread.answer, Installation.MOST_COLLECTED);
      double carried = installation.flows().carried();

      installation.emptySmallest();

      assertThat(extraPaths(spread.demands())).isEqualTo(spread.solve.topology().links());
      assertThat(installation.flows().carried()).isCloseTo(carried, within(1e-7));
    }
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void withMoreDemandsThanTheDriverTakesEverySplitIsRoundedHoweverLate(boolean late) {
    try (LocalEngine engine = new LocalEngine(1)) {
      Spread spread = Spread.of(engine, 2, 3);
      Installation installation = new Installation(spread.solve, spread.answer, 20);

      installation.sparsify(() -> false);
      installation.round(() -> late);

      assertThat(spread.demands())
          .allSatisfy(
              flows ->
                  assertThat(
                          Arrays.stream(flows.rates())
                              .map(rate -> 2 * rate / flows.total())
                              .boxed())
                      .allMatch(halves -> Math.abs(halves - Math.rint(halves)) < 1e-9));
    }
  }
}
