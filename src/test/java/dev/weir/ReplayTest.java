package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.ReplayResult.Period;
import dev.weir.model.Demand;
import dev.weir.model.Failures;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** A routing, unchanged, on other traffic and under failures. */
class ReplayTest {
  private static final Options EXACT = Options.defaults().withTolerance(1e-8);
  private final Weir weir = Weir.inProcess();

  /** Three links from s to t, which share 12 best as 2, 4 and 6. ECMP takes only the thinnest. */
  private static Network fan() {
    return new Network()
        .link("thin", "s", "t", 10)
        .add(Link.of("middle", "s", "t", 20).withWeight(2))
        .add(Link.of("wide", "s", "t", 30).withWeight(3))
        .link("spur", "u", "s", 100);
  }

  private RoutingPlan plan() {
    return weir.route(fan().demand("known", "s", "t", 12), Routing.utilization(), EXACT);
  }

  private static TrafficSeries one(double... volumes) {
    return new TrafficSeries(List.of("noon"), List.of(volumes));
  }

  private static Period in(ReplayResult replay, String scenario) {
    return replay.periods().stream()
        .filter(row -> row.scenario().equals(scenario))
        .findFirst()
        .orElseThrow();
  }

  @Test
  void eachPeriodHasItsPeakItsOwnOptimumAndThatOfEcmp() {
    RoutingPlan plan =
        weir.routeSeries(SeriesTest.diamond(), SeriesTest.THREE, Routing.utilization(), EXACT);

    ReplayResult replay = weir.replay(plan, SeriesTest.diamond(), SeriesTest.THREE, EXACT);

    Period first = replay.periods().get(0);
    assertThat(replay.status()).isEqualTo(Status.OPTIMAL);
    assertThat(replay.objective()).isCloseTo(1.6 / 3, within(1e-6));
    assertThat(first.peakUtilization()).isCloseTo(0.8, within(1e-6));
    assertThat(first.ratio()).isCloseTo(2, within(1e-6));
    assertThat(replay.periods())
        .allSatisfy(row -> assertThat(row.optimum()).isCloseTo(0.4, within(1e-6)));
    assertThat(replay.periods())
        .extracting(Period::baselinePeakUtilization)
        .containsExactly(0.4, 0.8, 0.8);
  }

  @Test
  void aRenamedDemandIsKnownByItsEndsAndANewPairFollowsEcmp() {
    Network later = fan().demand("renamed", "s", "t", 0).demand("new", "u", "t", 0);

    ReplayResult replay = weir.replay(plan(), later, one(24, 3), EXACT);

    Period row = replay.periods().get(0);
    assertThat(row.peakUtilization()).isCloseTo((4 + 3) / 10.0, within(1e-6));
    assertThat(row.busiestLink()).isEqualTo("thin");
    assertThat(row.ecmpVolume()).isEqualTo(3);
    assertThat(replay.warnings())
        .singleElement()
        .asString()
        .contains("1 of the 2 demands", "'new'");
  }

  @Test
  void trafficOnADeadPathMovesToTheOthersInProportion() {
    Network later = fan().demand("known", "s", "t", 0).demand("far", "u", "t", 0);

    ReplayResult replay = weir.replay(plan(), later, one(12, 1), Failures.eachLink(), EXACT);

    assertThat(in(replay, "wide").peakUtilization()).isCloseTo((4 + 1) / 10.0, within(1e-6));
    assertThat(in(replay, "wide").optimum()).isCloseTo(13 / 30.0, within(1e-6));
    assertThat(in(replay, "thin").peakUtilization()).isCloseTo((4.8 + 1) / 20, within(1e-6));
    assertThat(in(replay, "spur").cutOffVolume()).isEqualTo(1);
  }

  @Test
  void aDemandWithNoPathLeftFallsBackToEcmp() {
    Network network = fan().demand("known", "s", "t", 12);
    RoutingPlan single = weir.route(network, Routing.utilization().withMaxPaths(1), EXACT);

    Period row = in(weir.replay(single, network, one(12), Failures.eachLink(), EXACT), "wide");

    assertThat(row.peakUtilization()).isEqualTo(1.2);
    assertThat(row.ecmpVolume()).isEqualTo(12);
  }

  @Test
  void aFallbackThatMayBreakADemandsLimitDrawsAWarning() {
    Network network = fan().add(Demand.of("known", "s", "t", 12).withMaxLatency(3));
    RoutingPlan single = weir.route(network, Routing.utilization().withMaxPaths(1), EXACT);

    assertThat(weir.replay(single, network, one(12), EXACT).warnings()).isEmpty();
    assertThat(weir.replay(single, network, one(12), Failures.eachLink(), EXACT).warnings())
        .singleElement()
        .asString()
        .contains("max_latency");
  }

  @Test
  void segmentsFollowTheNewShortestPaths() {
    Network network =
        new Network()
            .link("direct", "s", "t", 1)
            .link("near", "s", "w", 40)
            .add(Link.of("spare", "s", "w", 20).withWeight(1.5))
            .link("on", "w", "t", 100)
            .demand("d", "s", "t", 10);
    Routing steered =
        Routing.utilization().withPolicies(Routing.Policies.atMost(1)).withMaxPaths(1);
    RoutingPlan plan = weir.route(network, steered, Options.defaults());

    ReplayResult replay = weir.replay(plan, network, one(10), Failures.eachLink(), EXACT);

    assertThat(plan.policies()).extracting(Policy::segments).containsExactly(List.of("w", "t"));
    assertThat(replay.periods().get(0).peakUtilization()).isEqualTo(0.25);
    assertThat(in(replay, "near").peakUtilization()).isEqualTo(0.5);
    assertThat(in(replay, "on").peakUtilization()).isEqualTo(10);
  }

  @Test
  void aLimitLeavesOnlyTheOptimaBlankAndTheSameCallGoesOn(@TempDir Path folder) {
    Network network = fan().demand("known", "s", "t", 0);
    Options saved = EXACT.withCheckpoints(folder.toString(), 1);

    ReplayResult cut =
        weir.replay(
            plan(), network, one(12), Failures.eachLink(), saved.withTimeLimit(Duration.ZERO));
    ReplayResult whole = weir.replay(plan(), network, one(12), Failures.eachLink(), saved);

    assertThat(cut.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(in(cut, "wide").peakUtilization()).isCloseTo(0.4, within(1e-6));
    assertThat(in(cut, "wide").optimum()).isNaN();
    assertThat(in(whole, "wide").optimum()).isCloseTo(0.4, within(1e-6));
  }

  @Test
  void sparkGivesTheSameRowsAsThreads() {
    RoutingPlan plan =
        weir.routeSeries(SeriesTest.diamond(), SeriesTest.THREE, Routing.utilization(), EXACT);
    Failures failures = Failures.eachLink();

    assertThat(
            SparkWeir.on(TestSpark.session())
                .replay(plan, SeriesTest.diamond(), SeriesTest.THREE, failures, EXACT)
                .periods())
        .isEqualTo(
            weir.replay(plan, SeriesTest.diamond(), SeriesTest.THREE, failures, EXACT).periods());
  }
}
