package dev.weir.routing.graph;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.model.Link;
import dev.weir.model.Network;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.Test;

class EcmpTest {
  /** From a to d, all three routes have length 3: a-b-d, a-c-d and a-c-e-d. */
  private final Topology topology =
      Topologies.of(
          new Network()
              .add(link("ab", 1))
              .add(link("ac", 1))
              .add(link("bd", 2))
              .add(link("cd", 2))
              .add(link("ce", 1))
              .add(link("ed", 1))
              .add(link("ad", 4)));

  private final Ecmp ecmp = new Ecmp(topology);

  private static Link link(String ends, double length) {
    return Link.of(ends, ends.substring(0, 1), ends.substring(1), 1).withWeight(length);
  }

  private double[] loads(Ecmp forwarding, String... segments) {
    double[] loads = new double[topology.links()];
    Spread spread = Segments.of(List.of(segments), topology).spread(topology.node("a"), forwarding);
    Objects.requireNonNull(spread).addTo(loads, 8);
    return loads;
  }

  @Test
  void eachNodeSplitsEvenlyOverItsNextHopsAndNotOverWholeRoutes() {
    assertThat(loads(ecmp, "d")).containsExactly(4, 4, 4, 2, 2, 2, 0);
  }

  @Test
  void segmentsFollowEachOther() {
    assertThat(loads(ecmp, "c", "d")).containsExactly(0, 8, 0, 4, 4, 4, 0);
    assertThat(loads(ecmp, "link:ad")).containsExactly(0, 0, 0, 0, 0, 0, 8);
  }

  @Test
  void afterAFailureANodeIsReachedAnotherWayButALinkIsNot() {
    Ecmp failed = new Ecmp(topology.without(topology.numbers(List.of("cd", "ad"))));

    assertThat(loads(failed, "c", "d")).containsExactly(0, 8, 0, 0, 8, 8, 0);
    assertThat(Segments.of(List.of("link:ad"), topology).spread(topology.node("a"), failed))
        .isNull();
    assertThat(failed.spread(topology.node("d"), topology.node("a"))).isNull();
  }

  @Test
  void theMeanCostWeighsTheRoutesAndTheWorstIsTheDearest() {
    double[] hops = topology.each(l -> 1);
    double[] mean = new double[topology.nodes()];
    double[] worst = new double[topology.nodes()];

    ecmp.meanCosts(topology.node("d"), hops, mean);
    ecmp.worstCosts(topology.node("d"), hops, worst);

    assertThat(mean[topology.node("a")]).isEqualTo(2.25);
    assertThat(worst[topology.node("a")]).isEqualTo(3);
  }
}
