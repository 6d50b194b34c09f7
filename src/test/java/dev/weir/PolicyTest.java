package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Demand;
import dev.weir.model.Failures;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.model.Routing.Policies;
import java.util.List;
import java.util.Set;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

/** Segment policies over the IGP. */
class PolicyTest {
  private final Weir weir = Weir.inProcess();

  /**
   * Four sources send 4, 3, 2 and 1 through a hub to t. The IGP puts all 10 on the direct link, and
   * the way by w is as wide, so the best peak is 5 / 10.
   */
  private static Network hub() {
    Network network =
        new Network()
            .link("direct", "hub", "t", 10)
            .add(Link.of("out", "hub", "w", 10).withTags(Set.of("sea")))
            .link("back", "w", "t", 10);
    for (int volume = 4; volume >= 1; volume--) {
      network
          .link("up" + volume, "s" + volume, "hub", 100)
          .demand("d" + volume, "s" + volume, "t", volume);
    }
    return network;
  }

  private static Routing steer(Policies policies) {
    return Routing.utilization().withPolicies(policies);
  }

  private static List<String> steered(RoutingPlan plan) {
    return plan.policies().stream().map(Policy::demand).distinct().toList();
  }

  @Test
  void withNoPolicyThePeakIsThatOfTheIgpAndTheBoundThatOfAllRoutes() {
    RoutingPlan plan = weir.route(hub(), steer(Policies.atMost(0)));

    assertThat(plan.status()).isEqualTo(Status.ROUNDED);
    assertThat(plan.policies()).isEmpty();
    assertThat(plan.objective()).isCloseTo(1, within(1e-12));
    assertThat(plan.bound().orElseThrow()).isBetween(0.4999, 0.5 + 1e-12);
  }

  @Test
  void onePolicyGoesToTheLargestDemand() {
    RoutingPlan plan = weir.route(hub(), steer(Policies.atMost(1)));

    assertThat(plan.policies()).containsExactly(new Policy("d4", "s4", "t", 1, List.of("w", "t")));
    assertThat(plan.objective()).isCloseTo(0.6, within(1e-12));
    assertThat(plan.flows()).isEmpty();
  }

  @Test
  void autoTakesTheTwoThatAreNeededAndShowsWhatFewerWouldGive() {
    RoutingPlan plan = weir.route(hub(), steer(Policies.auto()));

    assertThat(steered(plan)).hasSize(2);
    assertThat(plan.objective()).isBetween(0.5, 0.505);
    assertThat(plan.peakByPolicies().get(0)).isCloseTo(1, within(1e-12));
    assertThat(plan.peakByPolicies().get(2)).isCloseTo(plan.objective(), within(1e-12));
    assertThat(steered(weir.route(hub(), steer(Policies.auto().within(0.25)))))
        .containsExactly("d4");
  }

  @Test
  void aParallelLinkOffTheShortestPathIsNamedAsASegmentAndSharesComeInUnits() {
    Network network =
        new Network()
            .link("near", "a", "b", 1)
            .add(Link.of("far", "a", "b", 2).withWeight(5))
            .demand("d", "a", "b", 3);

    RoutingPlan plan =
        weir.route(network, steer(Policies.auto().withMaxSegments(1)).withSplitUnits(4));

    assertThat(plan.policies())
        .containsExactly(
            new Policy("d", "a", "b", 0.25, List.of("b")),
            new Policy("d", "a", "b", 0.75, List.of("link:far")));
    assertThat(plan.warnings()).singleElement().asString().contains("12.5", "finer splits");
  }

  @Test
  void aDemandIsNotSteeredOverALinkThatItAvoids() {
    Network network =
        Samples.withDemands(
            hub(), each -> each.volume() == 4 ? each.withAvoid(Set.of("sea")) : each);

    assertThat(steered(weir.route(network, steer(Policies.auto())))).containsExactly("d3", "d2");
  }

  @Test
  void aDemandWhoseShortestPathIsTooSlowNeedsAPolicyAndIsRefusedWithoutOne() {
    Network network =
        new Network()
            .add(Link.of("slow", "a", "b", 10).withLatency(9))
            .link("am", "a", "m", 10)
            .link("mb", "m", "b", 10)
            .add(Demand.of("voice", "a", "b", 1).withMaxLatency(5));

    assertThat(weir.route(network, steer(Policies.auto())).policies())
        .containsExactly(new Policy("voice", "a", "b", 1, List.of("m", "b")));
    assertThatThrownBy(() -> weir.route(network, steer(Policies.atMost(0))))
        .hasMessageContainingAll("'voice'", "allow at least 1");
    assertThatThrownBy(() -> weir.route(network, steer(Policies.auto().withMaxSegments(1))))
        .hasMessageContainingAll("'voice'", "max_latency 5", "--max-segments");
  }

  @Test
  void aWarmStartKeepsThePoliciesWhileTheyServe() {
    Routing routing = steer(Policies.auto().within(0.05));
    RoutingPlan first = weir.route(Samples.mesh(8, 1, 1), routing);
    Network grown =
        Samples.withDemands(Samples.mesh(8, 1, 1), each -> each.withVolume(each.volume() * 1.3));
    Routing cut = routing.withDown(List.of("f0", "f3"));

    assertThat(first.policies()).isNotEmpty();
    assertThat(
            weir.route(
                    grown,
                    routing.withPolicies(Policies.auto().within(0.06)),
                    Options.defaults(),
                    first)
                .policies())
        .isEqualTo(first.policies());
    RoutingPlan after = weir.route(grown, cut, Options.defaults(), first);
    assertThat(after.objective()).isLessThanOrEqualTo(1.05 * after.bound().orElseThrow());
  }

  @Test
  void aRoutingOverPathsCanStartFromPolicies() {
    RoutingPlan plan =
        weir.route(
            hub(),
            Routing.utilization(),
            Options.defaults(),
            weir.route(hub(), steer(Policies.atMost(1))));

    assertThat(plan.objective()).isCloseTo(0.5, within(1e-4));
    assertThat(plan.flows().stream().mapToDouble(Flow::rate).sum()).isCloseTo(10, within(1e-9));
  }

  @Property(tries = 10, seed = "25")
  void autoComesWithinOnePercentOfTheOptimumThatASimplexFinds(@ForAll long seed) {
    Network network = Samples.mesh(5, seed, 1);
    double least = new PathSimplex(network).leastPeak();

    RoutingPlan plan = weir.route(network, steer(Policies.auto()));

    assertThat(plan.objective()).isBetween(least * (1 - 1e-9), least * 1.01);
    assertThat(plan.bound().orElseThrow()).isLessThanOrEqualTo(least * (1 + 1e-9));
  }

  @Test
  void aRunThatReachesItsLimitStillKeepsToTheNumberOfPolicies() {
    RoutingPlan plan =
        weir.route(
            Samples.mesh(12, 1, 1),
            steer(Policies.atMost(3)),
            Options.defaults().withMaxIterations(20));

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(steered(plan)).hasSizeLessThanOrEqualTo(3);
    assertThat(plan.warnings())
        .anyMatch(warning -> warning.contains("before the search for policies"));
  }

  @Test
  void whatPoliciesCannotServeIsRefusedWithTheReason() {
    Routing routing = steer(Policies.auto());

    assertThatThrownBy(() -> Routing.fair().withPolicies(Policies.auto()))
        .hasMessageContaining("use utilization");
    assertThatThrownBy(() -> routing.withShortestPaths(2))
        .hasMessageContaining("neither k nor raw");
    assertThatThrownBy(
            () -> weir.route(hub().add(Link.of("free", "t", "w", 1).withWeight(0)), routing))
        .hasMessageContaining("'free' has length 0");
    assertThatThrownBy(() -> weir.route(hub().link("odd", "t", "a|b", 1), routing))
        .hasMessageContaining("'a|b' cannot be a segment");
    assertThatThrownBy(() -> weir.failures(hub(), Failures.eachLink(), routing))
        .hasMessageContaining("replay");
  }
}
