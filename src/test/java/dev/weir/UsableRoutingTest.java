package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.model.Utility;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** An optimal routing has to be one that its user can take, in what the gap does not see too. */
class UsableRoutingTest {
  private final Weir weir = Weir.inProcess();

  @Property(tries = 10, seed = "41")
  void noDemandIsCutWhileOneOfItsRoutesHasRoom(
      @ForAll long seed, @ForAll boolean fair, @ForAll boolean raw) {
    Random random = new Random(seed);
    Network network =
        Samples.withDemands(
            Samples.mesh(6, seed, 1), d -> d.withWeight(Math.pow(1000, random.nextInt(3))));
    Routing routing = fair ? Routing.fair() : Routing.throughput();

    RoutingPlan plan = weir.route(network, raw ? routing.withRaw() : routing);

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    for (Demand demand : network.demands()) {
      if (plan.rate(demand.name()) < 0.999 * demand.volume()) {
        assertThat(Samples.allPaths(network, demand.from(), demand.to()))
            .allMatch(
                path ->
                    path.stream().anyMatch(link -> plan.utilization(link.name()) >= 0.999 - 1e-9));
      }
    }
  }

  @ParameterizedTest
  @CsvSource({"1, 8", "1, 40", "1e9, 40", "1e-12, 40"})
  void aStrongFairnessInTheDemandsOwnUtilitiesGivesEqualRatesInAnyUnit(
      double unit, double fairness) {
    Network network =
        new Network()
            .link("ab", "a", "b", 10 * unit)
            .add(Demand.of("small", "a", "b", 6 * unit).withUtility(new Utility.Fair(fairness)))
            .add(Demand.of("large", "a", "b", 10 * unit).withUtility(new Utility.Fair(fairness)));

    RoutingPlan plan = weir.route(network, Routing.fair());

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.rate("small") / unit).isCloseTo(5, within(0.05));
  }

  @ParameterizedTest
  @ValueSource(ints = {0, 2})
  void aDemandWithNoVolumeGetsItsShortestPathAtShareOne(int k) {
    Network network =
        new Network()
            .add(Link.of("long", "a", "b", 9).withWeight(3))
            .link("short", "a", "b", 4)
            .link("back", "b", "a", 4)
            .demand("idle", "a", "b", 0)
            .demand("busy", "b", "a", 1);
    Routing routing = Routing.utilization();

    RoutingPlan plan = weir.route(network, k == 0 ? routing : routing.withShortestPaths(k));

    assertThat(plan.flows()).contains(new Flow("idle#1", "idle", List.of("short"), 0, 1, 1));
  }

  @Test
  void theLeastCostEndsWhereAllLengthsAreZeroAndTheTrafficFitsExactly() {
    Network network =
        new Network()
            .add(Link.of("one", "a", "b", 4).withWeight(0))
            .add(Link.of("other", "a", "b", 9).withWeight(0))
            .demand("d", "a", "b", 13);

    RoutingPlan plan =
        weir.route(network, Routing.cost(), Options.defaults().withMaxIterations(5000));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isZero();
  }
}
