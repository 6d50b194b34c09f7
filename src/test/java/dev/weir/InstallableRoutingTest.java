package dev.weir;

import static dev.weir.Samples.precisely;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Short, sparse, steady and rounded routings, and the objectives whose volumes have to fit. */
class InstallableRoutingTest {
  private final Weir weir = Weir.inProcess();

  static Stream<Routing> objectives() {
    return Stream.of(
        Routing.fair(),
        Routing.fair(3),
        Routing.throughput(),
        Routing.utilization(),
        Routing.cost(),
        Routing.delay(),
        Routing.fair().withPower());
  }

  /**
   * A mesh that is congested where volumes may be cut, and about 80% full where they have to fit.
   */
  private Network mesh(Routing routing, long seed) {
    Network network = Samples.mesh(9, seed, 1);
    double factor =
        routing.objective().carriesAll()
            ? 0.8 / weir.route(network, Routing.utilization()).objective()
            : 1;
    return scaled(network, factor);
  }

  private static Network scaled(Network network, double factor) {
    return Samples.withDemands(
        network, d -> Demand.of(d.name(), d.from(), d.to(), factor * d.volume()));
  }

  /** Two parallel links: a short one of capacity 4, and one three times as long of capacity 9. */
  private static Network pair(double volume) {
    return new Network()
        .link("short", "a", "b", 4)
        .add(Link.of("long", "a", "b", 9).withWeight(3))
        .demand("d", "a", "b", volume);
  }

  private static double length(RoutingPlan plan) {
    return plan.flows().stream().mapToDouble(flow -> flow.rate() * flow.length()).sum();
  }

  private static Map<String, List<Flow>> inUse(RoutingPlan plan) {
    return plan.flows().stream()
        .filter(flow -> flow.rate() > 0)
        .collect(Collectors.groupingBy(Flow::demand));
  }

  @Property(tries = 12, seed = "20")
  void routesAreWithinOnePercentOfTheShortestOptimumThatASimplexFinds(
      @ForAll long seed, @ForAll boolean carriesAll) {
    Network network = Samples.mesh(5, seed, 1);
    PathSimplex simplex = new PathSimplex(network);

    RoutingPlan plan =
        weir.route(network, carriesAll ? Routing.utilization() : Routing.throughput());

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.warnings()).isEmpty();
    assertThat(length(plan))
        .isLessThanOrEqualTo(
            1.01
                * (carriesAll
                    ? simplex.leastLengthAtPeak(simplex.leastPeak())
                    : simplex.leastLengthOfMostTraffic()));
  }

  @Property(tries = 8, seed = "21")
  void theLeastCostIsThatOfASimplex(@ForAll long seed) {
    Network mesh = Samples.mesh(5, seed, 1);
    Network network = scaled(mesh, 0.95 / new PathSimplex(mesh).leastPeak());
    double least = new PathSimplex(network).leastLengthAtPeak(1);

    RoutingPlan plan = weir.route(network, Routing.cost());

    assertThat(plan.objective()).isBetween(least * (1 - 1e-8), least * (1 + 1.01e-4));
    assertThat(plan.bound().orElseThrow()).isLessThanOrEqualTo(least * (1 + 1e-8));
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void theExtraPathsAreNoMoreThanTheLinksAndNothingMovesOnTheSameInput(Routing routing) {
    Network network = mesh(routing, 3);

    RoutingPlan plan = weir.route(network, routing);
    RoutingPlan again = weir.route(network, routing, Options.defaults(), plan);

    assertThat(List.of(plan.status(), again.status())).containsOnly(Status.OPTIMAL);
    assertThat(inUse(plan).values().stream().mapToInt(flows -> flows.size() - 1).sum())
        .isLessThanOrEqualTo(network.links().size());
    assertThat(again.flows()).containsExactlyElementsOf(plan.flows());
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void roundedFlowsKeepToTheLimitsAreFeasibleAndStay(Routing objective) {
    Routing routing = objective.withMaxPaths(2).withSplitUnits(4);
    Network network = mesh(routing, 4);

    RoutingPlan plan = weir.route(network, routing);
    RoutingPlan again = weir.route(network, routing, Options.defaults(), plan);

    assertThat(plan.status())
        .isEqualTo(
            plan.gap().orElseThrow() > 1e-4 || routing.fairness() > 1
                ? Status.ROUNDED
                : Status.OPTIMAL);
    assertThat(inUse(plan).values()).allMatch(flows -> flows.size() <= 2);
    assertThat(plan.flows())
        .allSatisfy(
            flow ->
                assertThat(4 * flow.share()).isCloseTo(Math.rint(4 * flow.share()), within(1e-9)));
    assertThat(network.links()).allMatch(link -> plan.utilization(link.name()) <= 1 + 1e-10);
    assertThat(again.flows()).containsExactlyElementsOf(plan.flows());
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void aRunResumesInEveryStageToTheSameFlows(Routing routing, @TempDir Path folder) {
    Network network = mesh(routing, 5);
    RoutingPlan whole = weir.route(network, routing);
    Options options = Options.defaults().withCheckpoints(folder.toString(), 1000);

    for (long limit = 7; limit < whole.iterations(); limit += 1 + whole.iterations() / 8) {
      RoutingPlan part = weir.route(network, routing, options.withMaxIterations(limit));
      assertThat(part.maxViolation()).isLessThan(1e-10);
      if (part.status() != Status.ITERATION_LIMIT) {
        // Its last judgement found it optimal, but the checkpoint was saved before that.
        assertThat(part.gap().orElseThrow()).isLessThanOrEqualTo(1e-4);
      }
    }

    assertThat(weir.route(network, routing, options).flows())
        .containsExactlyElementsOf(whole.flows());
  }

  @Test
  void thousandsOfTiedSplitsAreMergedWithoutAnOverload() {
    Network mesh = Samples.mesh(70, 2, 1);
    Network network = new Network();
    mesh.links().forEach(link -> network.add(link.withWeight(1)));
    mesh.demands().forEach(network::add);

    RoutingPlan plan = weir.route(network, Routing.fair());

    assertThat(plan.warnings()).isEmpty();
    assertThat(inUse(plan).values().stream().mapToInt(flows -> flows.size() - 1).sum())
        .isLessThanOrEqualTo(network.links().size());
    assertThat(network.links()).allMatch(link -> plan.utilization(link.name()) <= 1 + 1e-10);
  }

  @Test
  void aLimitWhileShorteningIsSaid() {
    RoutingPlan plan =
        weir.route(
            Samples.mesh(9, 1, 1), Routing.throughput(), Options.defaults().withMaxIterations(5));

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.warnings()).singleElement().asString().contains("short and sparse");
    assertThat(plan.bound().orElseThrow()).isGreaterThan(plan.objective());
  }

  @Test
  void aLimitWhileShorteningStillProvesABound() {
    Network network = Samples.mesh(5, 1, 1);

    RoutingPlan plan =
        weir.route(network, Routing.utilization(), Options.defaults().withMaxIterations(9));

    assertThat(plan.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(plan.bound().orElseThrow())
        .isPositive()
        .isLessThanOrEqualTo(new PathSimplex(network).leastPeak());
  }

  @Test
  void costFillsTheShortLinkFirstAndKeepsTheHeadroom() {
    assertThat(weir.route(pair(10), Routing.cost(), precisely()).objective())
        .isCloseTo(4 + 3 * 6, within(1e-7));
    RoutingPlan plan = weir.route(pair(6), Routing.cost().withHeadroom(0.25), precisely());

    assertThat(plan.objective()).isCloseTo(3 + 3 * 3, within(1e-7));
    assertThat(plan.utilization("short")).isCloseTo(0.75, within(1e-7));
    assertThat(plan.price("short")).isCloseTo(2, within(1e-6));
  }

  @Test
  void delayFollowsTheSquareRootRule() {
    // The spare capacity of 5 is split as √4 to √9, which leaves loads of 2 and 6.
    RoutingPlan plan = weir.route(pair(8), Routing.delay(), precisely());

    assertThat(plan.load("short")).isCloseTo(2, within(1e-3));
    assertThat(plan.objective()).isCloseTo(2.0 / 2 + 6.0 / 3, within(1e-8));
  }

  @ParameterizedTest
  @ValueSource(doubles = {4, Double.POSITIVE_INFINITY})
  void theShorterOfTwoLinksOfInfiniteCapacityIsTaken(double onward) {
    Network network =
        new Network()
            .link("queue", "a", "b", 4)
            .add(Link.of("long", "a", "b", Double.POSITIVE_INFINITY).withWeight(9))
            .add(Link.of("short", "a", "b", Double.POSITIVE_INFINITY).withWeight(2))
            .link("on", "b", "c", onward)
            .demand("d", "a", "c", 2);

    for (Routing routing : List.of(Routing.delay(), Routing.utilization())) {
      RoutingPlan plan = weir.route(network, routing);

      assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
      assertThat(plan.warnings()).isEmpty();
      assertThat(length(plan)).isLessThanOrEqualTo(1.01 * 2 * 3);
    }
  }

  @Test
  void volumesThatJustFillTheLinksHaveACostButNoFiniteDelay() {
    assertThat(weir.route(pair(13), Routing.cost()).objective())
        .isCloseTo(4 + 3 * 9, withinPercentage(0.01));
    assertThat(weir.route(pair(13), Routing.delay()).status()).isEqualTo(Status.INFEASIBLE);
  }

  @Test
  void trafficThatDoesNotFitIsInfeasibleAndTheShareThatFitsIsRouted() {
    RoutingPlan plan = weir.route(pair(20), Routing.cost(), precisely());

    assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(plan.rate("d")).isCloseTo(13, within(1e-6));
    assertThat(20 * plan.demandPrice("d"))
        .isGreaterThan(4 * plan.price("short") + 9 * plan.price("long"));
    assertThat(plan.warnings()).singleElement().asString().containsPattern("(65.00|64.99)%");
  }

  @Test
  void aVolumeThatNoOnePathCanCarryIsLeftSplitAndSaidSo() {
    RoutingPlan plan = weir.route(pair(12), Routing.cost().withMaxPaths(1));

    assertThat(plan.status()).isEqualTo(Status.UNROUNDED);
    assertThat(plan.rate("d")).isCloseTo(12, within(1e-9));
    assertThat(plan.warnings())
        .anySatisfy(warning -> assertThat(warning).contains("not rounded", "1 demand"));
  }

  @Test
  void anInfeasibleResultSaysThatItIsNotRounded() {
    RoutingPlan plan = weir.route(pair(20), Routing.cost().withMaxPaths(1));

    assertThat(plan.status()).isEqualTo(Status.INFEASIBLE);
    assertThat(plan.warnings()).anyMatch(warning -> warning.contains("not rounded"));
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void aRunThatStopsAtALimitSaysWhatItDidNotFinish(Routing objective) {
    Routing routing = objective.withMaxPaths(1);
    Network network = mesh(routing, 6);

    for (long limit : List.of(1, 15, 45)) {
      RoutingPlan plan = weir.route(network, routing, Options.defaults().withMaxIterations(limit));
      String warnings = String.join(" ", plan.warnings());

      assertThat(warnings.contains("not rounded"))
          .isEqualTo(inUse(plan).values().stream().anyMatch(flows -> flows.size() > 1));
      assertThat(warnings.isEmpty()).isEqualTo(plan.status() != Status.ITERATION_LIMIT);
    }
  }

  private static Network parallel(double... capacities) {
    Network network = new Network().demand("d", "a", "b", 5);
    for (int l = 0; l < capacities.length; l++) {
      network.link("l" + l, "a", "b", capacities[l]);
    }
    return network;
  }

  @Test
  void aWideGapOfTheEarlierRoundingDoesNotExcuseAPoorOneNow() {
    Routing routing = Routing.utilization().withMaxPaths(1);
    RoutingPlan earlier = weir.route(parallel(10, 9, 9, 9, 9), routing);

    RoutingPlan plan = weir.route(parallel(10, 20, 1, 1, 1), routing, Options.defaults(), earlier);

    assertThat(earlier.load("l0")).isEqualTo(5);
    assertThat(plan.objective()).isCloseTo(5.0 / 20, within(1e-12));
  }

  @Property(tries = 25, seed = "22")
  void aRoundingStaysThoughItIsLongerThanTheOptimum(@ForAll long seed) {
    Routing routing = Routing.utilization().withMaxPaths(1);
    Network network = Samples.mesh(4, seed, 1);
    RoutingPlan plan = weir.route(network, routing);

    assertThat(weir.route(network, routing, Options.defaults(), plan).flows())
        .containsExactlyElementsOf(plan.flows());
  }

  @Property(tries = 40, seed = "23")
  void noPathIsInUseForARoundingErrorAlone(@ForAll long seed) {
    assertThat(weir.route(Samples.mesh(5, seed, 1), Routing.fair(0.5)).flows())
        .noneMatch(flow -> flow.rate() > 0 && flow.share() < 1e-14);
  }

  @Test
  void onePathOfTwoLosesTheOthersCapacityAndTheGapSaysSo() {
    RoutingPlan plan = weir.route(pair(20), Routing.throughput().withMaxPaths(1), precisely());

    assertThat(plan.status()).isEqualTo(Status.ROUNDED);
    assertThat(plan.objective()).isCloseTo(9, within(1e-9));
    assertThat(plan.bound().orElseThrow()).isCloseTo(13, within(1e-6));
  }

  @ParameterizedTest
  @ValueSource(doubles = {2, 5, 10})
  void aTrickleDoesNotHideWhatALargeDemandCouldHave(double fairness) {
    Network network = pair(1000).link("thin", "c", "d", 1e-5).demand("trickle", "c", "d", 1);

    RoutingPlan plan = weir.route(network, Routing.fair(fairness));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.rate("d")).isCloseTo(13, withinPercentage(1));
  }

  @Test
  void theAveragingMethodsRefuseWhatTheyCannotDo() {
    assertThatThrownBy(
            () ->
                weir.route(
                    pair(1),
                    Routing.cost().withShortestPaths(2),
                    Options.defaults().withMethod(Method.PAPER)))
        .hasMessageContaining("use the default method");
  }
}
