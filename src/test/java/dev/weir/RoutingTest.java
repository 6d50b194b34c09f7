package dev.weir;

import static dev.weir.Samples.INFINITY;
import static dev.weir.Samples.precisely;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Route;
import dev.weir.model.Routing;
import dev.weir.model.Utility;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Networks through the public API. */
class RoutingTest {
  private final Weir weir = Weir.inProcess();

  static Stream<Routing> objectives() {
    return Stream.of(Routing.fair(), Routing.fair(2), Routing.throughput(), Routing.utilization());
  }

  /** Under a fairness of 2, a demand of a few bytes outweighs all others beyond any tolerance. */
  static Stream<Routing> objectivesThatWeighEveryDemand() {
    return objectives().filter(routing -> routing.fairness() <= 1);
  }

  /** Two links in a row of capacity 1; one demand crosses both, and one each. */
  private static Network line() {
    return new Network()
        .link("ab", "a", "b", 1)
        .link("bc", "b", "c", 1)
        .demand("long", "a", "c", 2)
        .demand("left", "a", "b", 2)
        .demand("right", "b", "c", 2);
  }

  @ParameterizedTest
  @ValueSource(doubles = {0.5, 1, 2, 5})
  void theLongDemandOfALineGetsItsFairShare(double fairness) {
    RoutingPlan plan = weir.route(line(), Routing.fair(fairness), precisely());

    assertThat(plan.rate("long")).isCloseTo(1 / (1 + Math.pow(2, 1 / fairness)), within(1e-4));
    assertThat(plan.price("ab"))
        .isCloseTo(Math.pow(plan.rate("left"), -fairness), withinPercentage(0.1));
  }

  @Test
  void throughputStarvesTheLongDemandAndUtilizationCarriesIt() {
    assertThat(weir.route(line(), Routing.throughput(), precisely()).objective())
        .isCloseTo(2, within(1e-8));
    assertThat(weir.route(line(), Routing.utilization(), precisely()).objective())
        .isCloseTo(4, within(1e-8));
  }

  @Property(tries = 60, seed = "10")
  void aPlantedOptimumIsFoundAndBounded(@ForAll long seed) {
    PlantedNetwork planted = new PlantedNetwork(seed);

    RoutingPlan plan = weir.route(planted.network(), Routing.fair(), precisely());

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isBetween(planted.optimum() - 1e-7, planted.optimum() + 1e-12);
    assertThat(plan.bound().orElseThrow())
        .isBetween(planted.optimum() - 1e-12, planted.optimum() + 1e-7);
  }

  @Property(tries = 60, seed = "11")
  void flowsAreFeasibleWheneverARunStops(
      @ForAll long seed, @ForAll Method method, @ForAll boolean power) {
    Network network = Samples.mesh(6, seed, 1);
    Routing routing =
        (power ? Routing.fair().withPower() : Routing.throughput()).withShortestPaths(3);

    RoutingPlan plan =
        weir.route(
            network,
            routing,
            Options.defaults().withMethod(method).withMaxIterations(1 + Math.floorMod(seed, 40)));

    for (Link link : network.links()) {
      double load =
          plan.flows().stream()
              .filter(flow -> flow.links().contains(link.name()))
              .mapToDouble(Flow::rate)
              .sum();
      assertThat(load)
          .isLessThanOrEqualTo(
              link.capacity() * (power ? Math.log1p(plan.power(link.name())) : 1) * (1 + 1e-12));
    }
    network
        .demands()
        .forEach(
            demand ->
                assertThat(plan.rate(demand.name())).isBetween(0.0, demand.volume() * (1 + 1e-12)));
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void theBestOfAllRoutesIsTheBestOverEveryLooplessPath(Routing routing) {
    Network network = Samples.mesh(6, 5, 1);
    Network listed = Samples.withDemands(network, demand -> demand);
    for (Demand demand : network.demands()) {
      Samples.allPaths(network, demand.from(), demand.to())
          .forEach(
              path ->
                  listed.path(
                      "", demand.name(), path.stream().map(Link::name).toArray(String[]::new)));
    }

    RoutingPlan generated = weir.route(network, routing, precisely());

    assertThat(generated.status()).isEqualTo(Status.OPTIMAL);
    assertThat(generated.objective())
        .isCloseTo(weir.route(listed, routing, precisely()).objective(), withinPercentage(1e-5));
    assertThat(generated.flows()).allMatch(flow -> flow.rate() > 0);
  }

  @Property(tries = 25, seed = "12")
  void theShortestPathsAreThoseThatPlainSearchFinds(@ForAll long seed) {
    Network network = Samples.mesh(6, seed, 1);
    Map<String, Double> lengths =
        network.links().stream().collect(Collectors.toMap(Link::name, Link::weight));

    List<Flow> flows =
        weir.route(
                network,
                Routing.fair().withShortestPaths(7),
                Options.defaults().withMaxIterations(1))
            .flows();

    for (Demand demand : network.demands()) {
      List<List<String>> all =
          Samples.allPaths(network, demand.from(), demand.to()).stream()
              .map(path -> path.stream().map(Link::name).toList())
              .toList();
      List<List<String>> found =
          flows.stream()
              .filter(flow -> flow.demand().equals(demand.name()))
              .map(Flow::links)
              .toList();
      ToDoubleFunction<List<String>> length = path -> path.stream().mapToDouble(lengths::get).sum();
      assertThat(found).doesNotHaveDuplicates().isSubsetOf(all);
      assertThat(found.stream().mapToDouble(length).toArray())
          .containsExactly(all.stream().mapToDouble(length).sorted().limit(7).toArray());
    }
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void aChangeOfUnitChangesNeitherTheRoutingNorMuchTheWork(Routing routing) {
    Options options = Options.defaults().withTolerance(1e-7);
    RoutingPlan small = weir.route(Samples.mesh(10, 3, 1), routing, options);
    RoutingPlan large = weir.route(Samples.mesh(10, 3, 1e9), routing, options);

    assertThat(large.status()).isEqualTo(Status.OPTIMAL);
    assertThat((double) large.iterations()).isCloseTo(small.iterations(), withinPercentage(40));
    assertThat(large.flows().stream().mapToDouble(Flow::rate).sum() / 1e9)
        .isCloseTo(small.flows().stream().mapToDouble(Flow::rate).sum(), withinPercentage(0.1));
  }

  @ParameterizedTest
  @MethodSource("objectivesThatWeighEveryDemand")
  void anAwkwardNetworkIsRouted(Routing routing) {
    Network network =
        new Network()
            .link("one", "a", "b", 1e9)
            .link("parallel", "a", "b", 3e9)
            .link("down", "a", "b", 0)
            .link("loop", "a", "a", 5)
            .link("dead", "b", "island", 0)
            .demand("big", "a", "b", 4e9)
            .demand("again", "a", "b", 4e9)
            .demand("bytes", "a", "b", 8)
            .demand("none", "a", "b", 0)
            .demand("self", "a", "a", 1)
            .demand("cut", "a", "island", 1);

    RoutingPlan plan = weir.route(network, routing, Options.defaults().withTolerance(1e-6));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.load("parallel")).isCloseTo(3 * plan.load("one"), withinPercentage(0.01));
    assertThat(
            List.of(
                plan.load("down"),
                plan.load("loop"),
                plan.rate("none"),
                plan.rate("self"),
                plan.rate("cut")))
        .containsOnly(0.0);
    assertThat(plan.price("down")).isGreaterThanOrEqualTo(plan.demandPrice("big"));
    assertThat(plan.warnings()).singleElement().asString().contains("1 demand", "cut");
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void noDemandAtAllIsOptimalAtOnce(Routing routing) {
    RoutingPlan plan = weir.route(new Network().link("l", "a", "b", 1), routing);

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isZero();
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void aNetworkWithNoLinksRoutesNothing(Routing routing) {
    RoutingPlan plan = weir.route(new Network().demand("d", "a", "b", 1), routing);

    assertThat(plan.rate("d")).isZero();
    assertThat(plan.warnings()).singleElement().asString().contains("no route");
  }

  @Test
  void anUnlimitedDemandOnUnlimitedLinksIsUnbounded() {
    Network network =
        new Network()
            .link("thin", "a", "c", 1)
            .link("ab", "a", "b", INFINITY)
            .link("bc", "b", "c", INFINITY);

    assertThat(
            weir.route(
                    Samples.withDemands(network, d -> d).demand("d", "a", "c", INFINITY),
                    Routing.fair())
                .status())
        .isEqualTo(Status.UNBOUNDED);
    assertThatThrownBy(
            () ->
                weir.route(
                    Samples.withDemands(network, d -> d).demand("d", "a", "c", INFINITY),
                    Routing.fair(2)))
        .hasMessageContaining("give it a volume");
    assertThat(weir.route(network.demand("d", "a", "c", 7), Routing.fair(), precisely()).rate("d"))
        .isCloseTo(7, within(1e-7));
  }

  @Test
  void aHighFairnessInLargeUnitsIsSolvedOrEndsInAnErrorButNeverTies() {
    Network network =
        new Network()
            .link("l", "a", "b", 1e10)
            .demand("less", "a", "b", 6e9)
            .demand("more", "a", "b", 1e10);

    assertThat(weir.route(network, Routing.fair(20), precisely()).rate("less"))
        .isCloseTo(5e9, withinPercentage(0.01));
    assertThat(weir.route(network, Routing.fair(40)).rate("less"))
        .isCloseTo(5e9, withinPercentage(1));
    // No one unit suits utilities of different fairness.
    network.add(Demand.of("other", "a", "b", 1e10).withUtility(new Utility.Fair(50)));
    assertThat(weir.route(network, Routing.fair(40)).status()).isEqualTo(Status.NUMERICAL_ERROR);
  }

  @Test
  void aPathsLimitPushesTrafficOntoADearerOne() {
    Network network =
        new Network()
            .link("wide", "a", "b", 10)
            .link("thin", "a", "b", 2)
            .demand("d", "a", "b", 4)
            .add(new Route("capped", "d", List.of("wide"), 1))
            .path("open", "d", "thin");

    assertThat(weir.route(network, Routing.throughput(), precisely()).bound().orElseThrow())
        .isCloseTo(3, within(1e-7));
    assertThat(weir.route(network, Routing.utilization(), precisely()).bound().orElseThrow())
        .isCloseTo(1.5, within(1e-7));
  }

  @ParameterizedTest
  @EnumSource(Method.class)
  void powerIsBoughtUntilItCostsWhatItEarns(Method method) {
    // Maximise 12 ln(1 + p) − 2p − p²/2, which is highest at p = 2.
    Network network =
        new Network()
            .add(Link.of("l", "a", "b", 3).withPower(2, 0.5, 10))
            .add(Demand.of("d", "a", "b", 50).withWeight(4));

    RoutingPlan plan =
        weir.route(
            network,
            Routing.throughput().withPower().withShortestPaths(1),
            Options.defaults().withMethod(method).withMaxIterations(200_000));

    assertThat(plan.power("l")).isCloseTo(2, within(0.05));
    assertThat(plan.bound().orElseThrow())
        .isBetween(12 * Math.log(3) - 6 - 1e-12, 12 * Math.log(3) - 6 + 0.05);
  }

  @ParameterizedTest
  @MethodSource("objectives")
  void aWarmStartSavesWorkAfterEveryDemandChangesByFivePercent(Routing objective) {
    Routing routing = objective.withRaw();
    Network network = Samples.mesh(30, 7, 1);
    Random random = new Random(1);
    Network changed =
        Samples.withDemands(
            network,
            d ->
                Demand.of(
                    d.name(), d.from(), d.to(), d.volume() * (random.nextBoolean() ? 1.05 : 0.95)));

    RoutingPlan warm =
        weir.route(changed, routing, Options.defaults(), weir.route(network, routing));

    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
    // Throughput on so congested a mesh falls short of half; see docs/performance.md.
    RoutingPlan fresh = weir.route(changed, routing);
    long cold = fresh.iterations();
    assertThat(warm.objective())
        .isCloseTo(
            fresh.objective(),
            within(
                2e-4
                    * Math.max(
                        Math.abs(fresh.objective()),
                        routing.fairness() == 1 ? changed.demands().size() : 0)));
    assertThat(warm.iterations())
        .isLessThanOrEqualTo(
            routing.objective() == Routing.Objective.THROUGHPUT ? cold - 1 : cold / 2);
  }

  @Test
  void aWarmStartSurvivesLinksAndDemandsThatComeAndGo() {
    RoutingPlan earlier = weir.route(line(), Routing.fair());
    Network changed =
        new Network()
            .link("ab", "a", "b", 1)
            .link("bypass", "a", "c", 1)
            .demand("long", "a", "c", 2)
            .demand("new", "a", "b", 2);

    RoutingPlan plan = weir.route(changed, Routing.fair(), precisely(), earlier);

    assertThat(List.of(plan.rate("long"), plan.rate("new")))
        .allSatisfy(rate -> assertThat(rate).isCloseTo(1, within(1e-6)));
  }

  @Test
  void badNetworksAreRefusedByPlaceAndCause() {
    assertRefused(line().link("ab", "b", "a", 1), "links, number 3", "'ab'", "already named");
    assertRefused(line().demand("left", "a", "b", 1), "demands, number 4", "already named");
    assertRefused(line().demand("d", "a", "z", 1), "demands, number 4", "'z'");
    assertRefused(line().path("p", "long", "ab", "zz"), "paths, number 1", "'zz'");
    assertRefused(line().path("p", "nobody", "ab"), "'nobody'");
    assertRefused(line().path("p", "long", "bc", "ab"), "does not join up");
    assertRefused(line().path("p", "long", "ab"), "ends at b");
    assertRefused(
        line().path("p", "left", "ab").path("p", "right", "bc"),
        "paths, number 2",
        "already named");
    assertThatThrownBy(
            () -> weir.route(line().demand("d", "a", "b", INFINITY), Routing.utilization()))
        .hasMessageContaining("no volume");
    assertThatThrownBy(
            () -> weir.route(line(), Routing.fair(), Options.defaults().withMethod(Method.PAPER)))
        .hasMessageContaining("fixed paths");
  }

  private void assertRefused(Network network, String... words) {
    assertThatThrownBy(() -> weir.route(network, Routing.fair()))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll(words);
  }
}
