package dev.weir.routing.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.RoutingPlan;
import dev.weir.Weir;
import dev.weir.model.Flow;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;

class RoundingTest {
  private final Weir weir = Weir.inProcess();

  private static Network parallel(double... capacities) {
    Network network = new Network();
    for (int l = 0; l < capacities.length; l++) {
      network.link("l" + l, "a", "b", capacities[l]);
    }
    return network;
  }

  /** Tries every way to put the demands' units on parallel links. */
  private static double leastPeak(double[] capacities, double[] loads, double[] units, int next) {
    if (next == units.length) {
      return IntStream.range(0, loads.length)
          .mapToDouble(l -> loads[l] / capacities[l])
          .max()
          .orElseThrow();
    }
    double least = Double.POSITIVE_INFINITY;
    for (int l = 0; l < loads.length; l++) {
      double[] more = loads.clone();
      more[l] += units[next];
      least = Math.min(least, leastPeak(capacities, more, units, next + 1));
    }
    return least;
  }

  @Property(tries = 15, seed = "42")
  void quartersOfTwoDemandsComeNearTheBestOfAllPlacements(@ForAll long seed) {
    Random random = new Random(seed);
    double[] capacities = random.doubles(3, 5, 15).toArray();
    double[] volumes = random.doubles(2, 4, 12).toArray();
    double[] units = IntStream.range(0, 8).mapToDouble(unit -> volumes[unit / 4] / 4).toArray();
    double best = leastPeak(capacities, new double[3], units, 0);

    RoutingPlan plan =
        weir.route(
            parallel(capacities)
                .demand("d", "a", "b", volumes[0])
                .demand("e", "a", "b", volumes[1]),
            Routing.utilization().withSplitUnits(4));

    assertThat(plan.objective()).isBetween(best * (1 - 1e-9), best * 1.15);
    assertThat(plan.bound().orElseThrow()).isLessThanOrEqualTo(best * (1 + 1e-9));
  }

  /**
   * The optimum sends 87% of the large demand directly, and 13% over the short detour. A quarter
   * overloads that one, and so has to take the long detour, which had no traffic. The link z holds
   * the peak at 0.87.
   */
  @Test
  void aLargeDemandTakesANewPathWhereThatLowersThePeak() {
    Network network =
        new Network()
            .link("direct", "a", "b", 100)
            .add(Link.of("near", "a", "b", 15).withWeight(2))
            .add(Link.of("far", "a", "b", 40).withWeight(2.5))
            .link("z", "y", "z", 100)
            .demand("large", "a", "b", 100)
            .demand("other", "y", "z", 87);

    RoutingPlan plan = weir.route(network, Routing.utilization().withSplitUnits(4));

    assertThat(plan.objective()).isCloseTo(0.87, within(1e-9));
    assertThat(plan.load("far")).isCloseTo(25, within(1e-9));
  }

  @Test
  void theLargestLimitOnPathsStillRoundsTheShares() {
    RoutingPlan plan =
        weir.route(
            parallel(7, 3).demand("d", "a", "b", 8),
            Routing.utilization().withMaxPaths(Integer.MAX_VALUE).withSplitUnits(4));

    assertThat(plan.flows()).extracting(Flow::share).containsExactlyInAnyOrder(0.75, 0.25);
  }
}
