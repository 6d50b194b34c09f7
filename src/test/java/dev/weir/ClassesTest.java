package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Demand;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.model.RoutingFigures.ClassFigures;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Strict priority: each class gets its best while the earlier ones keep theirs. */
class ClassesTest {
  private static final List<String> CLASSES = List.of("voice", "business", "bulk");

  private final Weir weir = Weir.inProcess();

  private static Network classed(Network network, long seed) {
    Random random = new Random(seed);
    return Samples.withDemands(network, d -> d.withClass(CLASSES.get(random.nextInt(3))));
  }

  private static Demand demand(String name, String from, String to, double volume) {
    return Demand.of(name, from, to, volume).withClass(name.replaceAll("\\d", ""));
  }

  @Property(tries = 12, seed = "40")
  void eachClassCarriesWhatASimplexFindsForItInTurn(@ForAll long seed) {
    Network network = classed(Samples.mesh(5, seed, 1), seed);
    List<Double> most = new PathSimplex(network).mostTrafficByClass(CLASSES);
    double all = most.stream().mapToDouble(carried -> carried).sum();

    RoutingPlan plan = weir.route(network, Routing.throughput().withClasses(CLASSES));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    for (int k = 0; k < 3; k++) {
      ClassFigures own = plan.figures().classes().get(k);
      assertThat(own.carried()).isCloseTo(most.get(k), within(1e-3 * all));
      assertThat(own.bound()).isGreaterThanOrEqualTo(most.get(k) - 1e-6 * all);
    }
  }

  /**
   * Each unit of voice takes a unit from each of 20 demands, so the first multiplier is too small.
   */
  @Test
  void anEarlierClassKeepsItsTrafficHoweverManyItBlocks() {
    Network line = new Network().add(demand("voice", "n0", "n20", 0.75));
    for (int i = 0; i < 20; i++) {
      line.link("l" + i, "n" + i, "n" + (i + 1), 1)
          .add(demand("bulk" + i, "n" + i, "n" + (i + 1), 1));
    }

    RoutingPlan plan = weir.route(line, Routing.throughput().withClasses(CLASSES));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.rate("voice")).isCloseTo(0.75, within(1e-4));
    assertThat(plan.rate("bulk7")).isCloseTo(0.25, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(doubles = {0, 1, 2})
  void earlierTrafficIsReroutedForALaterClass(double fairness) {
    Network network =
        new Network()
            .link("ab", "a", "b", 4)
            .link("cb", "c", "b", 4)
            .link("ac", "a", "c", 4)
            .link("da", "d", "a", 9)
            .link("ea", "e", "a", 9)
            .link("bf", "b", "f", 9)
            .add(Link.of("df", "d", "f", 3).withWeight(50))
            .add(demand("voice", "d", "f", 3))
            .add(demand("bulk", "e", "b", 20));

    RoutingPlan plan =
        weir.route(
            network,
            (fairness == 0 ? Routing.throughput() : Routing.fair(fairness)).withClasses(CLASSES));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.rate("voice")).isCloseTo(3, within(1e-3));
    assertThat(plan.rate("bulk")).isCloseTo(8, within(1e-2));
    assertThat(plan.load("df")).isCloseTo(3, within(1e-2));
  }

  @Test
  void aFairDemandWhoseRoutesAreFilledIsShutOutAndNamedInAWarning() {
    Network network =
        new Network()
            .link("ab", "a", "b", 6)
            .link("bc", "b", "c", 4)
            .add(demand("voice1", "a", "b", 9))
            .add(demand("voice2", "a", "b", 9))
            .add(demand("bulk1", "a", "c", 9))
            .add(demand("bulk2", "b", "c", 9))
            .add(demand("bulk3", "b", "c", 9));

    RoutingPlan plan = weir.route(network, Routing.fair().withClasses(CLASSES));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.rate("bulk1")).isZero();
    assertThat(plan.figures().classes().get(0).objective())
        .isCloseTo(2 * Math.log(3), within(3e-4));
    assertThat(plan.figures().classes().get(2).objective())
        .isCloseTo(2 * Math.log(2), within(3e-4));
    assertThat(plan.warnings()).singleElement().asString().contains("1 demand of the class 'bulk'");
  }

  @Test
  void aClassThatGetsNothingEnds() {
    Network network =
        new Network()
            .link("ab", "a", "b", 6)
            .add(demand("voice", "a", "b", 9))
            .add(demand("bulk", "a", "b", 9));

    RoutingPlan plan = weir.route(network, Routing.throughput().withClasses(CLASSES));

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.rate("bulk")).isCloseTo(0, within(1e-3));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aRunResumesInEveryClassToTheSameFlows(boolean fair, @TempDir Path folder) {
    Routing routing = (fair ? Routing.fair() : Routing.throughput()).withClasses(CLASSES);
    Network network = classed(Samples.mesh(9, 5, 1), 5);
    RoutingPlan whole = weir.route(network, routing);
    Options options = Options.defaults().withCheckpoints(folder.toString(), 1000);

    for (long limit = 7; limit < whole.iterations(); limit += 1 + whole.iterations() / 12) {
      assertThat(weir.route(network, routing, options.withMaxIterations(limit)).maxViolation())
          .isLessThan(1e-10);
    }

    assertThat(whole.status()).isEqualTo(Status.OPTIMAL);
    assertThat(weir.route(network, routing, options).flows())
        .containsExactlyElementsOf(whole.flows());
  }

  @Test
  void classesAndPowerControlAreRefusedInEitherOrder() {
    assertThatThrownBy(() -> Routing.fair().withClasses(CLASSES).withPower())
        .hasMessageContaining("classes do not go with power control");
    assertThatThrownBy(() -> Routing.fair().withPower().withClasses(CLASSES))
        .hasMessageContaining("classes do not go with power control");
  }

  @Test
  void aClassThatIsNotNamedIsRefused() {
    Network network = new Network().link("ab", "a", "b", 6).add(demand("video", "a", "b", 9));

    assertThatThrownBy(() -> weir.route(network, Routing.fair().withClasses(CLASSES)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("'video'", "voice, business, bulk");
  }
}
