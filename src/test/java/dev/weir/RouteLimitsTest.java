package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Demand;
import dev.weir.model.Failures;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Limits on latency and tags. */
class RouteLimitsTest {
  private static final double STRETCH = 2;

  private final Weir weir = Weir.inProcess();

  /**
   * Three links from a to b, each longer than the last. The shortest is slow, and under the sea.
   */
  private static Network threeWays(Demand demand) {
    return new Network()
        .add(Link.of("cable", "a", "b", 1).withWeight(1).withLatency(30).withTags(Set.of("sea")))
        .add(Link.of("road", "a", "b", 2).withWeight(2).withLatency(12))
        .add(Link.of("rail", "a", "b", 4).withWeight(3).withLatency(10))
        .add(demand);
  }

  private static Demand demand() {
    return Demand.of("d", "a", "b", 100);
  }

  private static void assertAllowed(Network network, RoutingPlan plan) {
    Map<String, Link> links =
        network.links().stream().collect(Collectors.toMap(Link::name, link -> link));
    Map<String, Demand> demands =
        network.demands().stream().collect(Collectors.toMap(Demand::name, each -> each));
    assertThat(plan.flows())
        .filteredOn(flow -> flow.rate() > 0)
        .isNotEmpty()
        .allMatch(
            flow ->
                Samples.isAllowed(
                    network,
                    STRETCH,
                    Objects.requireNonNull(demands.get(flow.demand())),
                    flow.links().stream().map(links::get).toList()));
  }

  @Property(tries = 10, seed = "25")
  void thePeakAndItsBoundAreThoseOfASimplexOverTheAllowedPaths(@ForAll long seed) {
    Network network = Samples.limitedMesh(5, seed);
    double least =
        new PathSimplex(
                network, (demand, path) -> Samples.isAllowed(network, STRETCH, demand, path))
            .leastPeak();

    RoutingPlan plan = weir.route(network, Routing.utilization().withMaxStretch(STRETCH));

    assertThat(plan.objective()).isBetween(least * (1 - 1e-9), least * (1 + 1.1e-4));
    assertThat(plan.bound().orElseThrow()).isBetween(least * (1 - 1.1e-4), least * (1 + 1e-9));
    assertAllowed(network, plan);
  }

  @ParameterizedTest
  @EnumSource(Routing.Objective.class)
  void everyObjectiveKeepsToTheLimitsWhenItIsRoundedAndAfterAStartThatDidNot(
      Routing.Objective objective) {
    Network network =
        Samples.withDemands(
            Samples.limitedMesh(6, 3),
            each -> each.withVolume(each.volume() / (objective.carriesAll() ? 30 : 1)));
    RoutingPlan free =
        weir.route(
            Samples.withDemands(
                network, each -> each.withMaxLatency(Samples.INFINITY).withAvoid(Set.of())),
            Routing.of(objective));

    RoutingPlan plan =
        weir.route(
            network,
            Routing.of(objective).withMaxStretch(STRETCH).withMaxPaths(1),
            Options.defaults(),
            free);

    assertThat(plan.status()).isIn(Status.OPTIMAL, Status.ROUNDED);
    assertAllowed(network, plan);
  }

  @Test
  void givenPathsAreFiltered() {
    Network network =
        threeWays(demand()).path("p", "d", "cable").path("q", "d", "road").path("r", "d", "rail");

    RoutingPlan plan = weir.route(network, Routing.throughput().withMaxStretch(1.2));

    assertThat(plan.load("cable")).isZero();
    assertThat(plan.bound().orElseThrow()).isCloseTo(6, within(1e-3));
  }

  @Test
  void theShortestPathsAreFilteredAndADemandLeftWithNoneGetsTheShortestAllowed() {
    Network network = threeWays(demand().withAvoid(Set.of("sea")));

    for (int k = 1; k <= 2; k++) {
      RoutingPlan plan = weir.route(network, Routing.throughput().withShortestPaths(k));

      assertThat(plan.rate("d")).isCloseTo(2, within(1e-3));
      assertThat(plan.load("road")).isEqualTo(plan.rate("d"));
    }
  }

  @Test
  void afterAFailureTheStretchIsOverTheQuickestRouteLeftButTheLatencyStays() {
    Failures cuts = new Failures().link("both", "rail").link("both", "road");

    StudyResult stretched =
        weir.failures(threeWays(demand()), cuts, Routing.throughput().withMaxStretch(1));
    StudyResult bounded =
        weir.failures(threeWays(demand().withMaxLatency(12)), cuts, Routing.throughput());

    assertThat(stretched.intact().carried()).isCloseTo(4, within(1e-3));
    assertThat(stretched.scenario("both").carried()).isCloseTo(1, within(1e-3));
    assertThat(bounded.intact().carried()).isCloseTo(6, within(1e-3));
    assertThat(bounded.scenario("both").cutOff()).isEqualTo(1);
  }

  @Test
  void warningsGiveTheLimitThatLeavesNoRouteAndTheTagThatNoLinkHas() {
    RoutingPlan plan =
        weir.route(threeWays(demand().withMaxLatency(9).withAvoid(Set.of("see"))), Routing.fair());

    assertThat(plan.rate("d")).isZero();
    assertThat(String.join(" ", plan.warnings()))
        .contains(
            "d (max_latency 9, avoid see, and the quickest route takes 10)",
            "No link has the tag 'see'")
        .doesNotContain("--duplex");
  }
}
