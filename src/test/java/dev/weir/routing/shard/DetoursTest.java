package dev.weir.routing.shard;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.Method;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.routing.input.DemandSharding;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.paths.PathPool;
import dev.weir.table.Codecs;
import dev.weir.table.NetworkInput;
import dev.weir.table.answer.EarlierRouting;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.junit.jupiter.api.Test;

class DetoursTest {
  /** Returns the rate on each path, once the direct link fails under so much traffic. */
  private static Map<String, Double> displaced(double volume, Set<String> avoid) {
    Network network =
        new Network()
            .link("direct", "a", "b", 100)
            .add(Link.of("wide", "a", "b", 10).withTags(Set.of("sea")))
            .link("narrow", "a", "b", 4)
            .add(Demand.of("moved", "a", "b", volume).withAvoid(avoid))
            .demand("stays", "a", "b", 2);
    List<Flow> flows =
        List.of(
            new Flow("p", "moved", List.of("direct"), volume, 1, 1),
            new Flow("q", "stays", List.of("wide"), 2, 1, 1));
    try (LocalEngine engine = new LocalEngine(1)) {
      NetworkInput input = NetworkInput.of(engine, network);
      RoutingModel model = RoutingModel.of(engine, input, Routing.throughput(), Method.RESTARTED);
      EarlierRouting earlier = new EarlierRouting(Map.of(), engine.of(flows, Codecs.FLOW), 0);
      ShardRows rows = new DemandSharding(engine, input, model).shard(earlier, 1).collect().get(0);
      RoutingSubproblem subproblem = new RoutingSubproblem(0, rows, model);
      subproblem.reset(Formulation.first(model, model.topology().numbers(List.of("direct"))));

      Detours.place(subproblem);

      Map<String, Double> rates = new HashMap<>();
      PathPool pool = subproblem.pool();
      for (int d = 0; d < 2; d++) {
        for (int p = pool.first()[d]; p < pool.first()[d + 1]; p++) {
          String link = model.topology().link(pool.links().link(p, 0)).name();
          rates.merge(
              subproblem.demands().names().get(d) + " " + link, pool.earlierRate(p), Double::sum);
        }
      }
      return rates;
    }
  }

  @Test
  void aDisplacedFlowTakesTheRouteWithMostRoomAndTheOthersStay() {
    assertThat(displaced(5, Set.of())).isEqualTo(Map.of("moved wide", 5.0, "stays wide", 2.0));
  }

  @Test
  void whatDoesNotFitGoesOnToTheNextRoute() {
    assertThat(displaced(11, Set.of()))
        .isEqualTo(Map.of("moved wide", 8.0, "moved narrow", 3.0, "stays wide", 2.0));
  }

  @Test
  void allOfItIsPlacedOnAllowedRoutesEvenWithoutRoom() {
    assertThat(displaced(11, Set.of("sea")))
        .isEqualTo(Map.of("moved narrow", 11.0, "stays wide", 2.0));
  }
}
