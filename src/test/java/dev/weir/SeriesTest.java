package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.model.Demand;
import dev.weir.model.Flow;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.model.Routing.Over;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** One routing for a series. */
class SeriesTest {
  private static final Routing MEAN = Routing.utilization();
  private static final Options USUAL = Options.defaults();

  /**
   * With the share x of "main" on the way by p, the peak is 0.4 + 0.4 x in the first period, and
   * 0.8 − 0.4 x in the others. So the mean is least at x = 1, and the worst at x = 1/2.
   */
  static final TrafficSeries THREE =
      new TrafficSeries(
          List.of("one", "two", "three"),
          List.of(new double[] {4, 4, 0, 0}, new double[] {4, 0, 4, 0}, new double[] {4, 0, 4, 0}));

  private final Weir weir = Weir.inProcess();

  static Network diamond() {
    return new Network()
        .link("sp", "s", "p", 100)
        .add(Link.of("pt", "p", "t", 10).withWeight(2).withTags(Set.of("sea")))
        .link("sq", "s", "q", 100)
        .link("qt", "q", "t", 10)
        .demand("main", "s", "t", 0)
        .demand("left", "p", "t", 0)
        .demand("right", "q", "t", 0)
        .demand("idle", "s", "t", 0);
  }

  private static double shareByP(RoutingPlan plan) {
    return plan.flows().stream()
        .filter(flow -> flow.demand().equals("main") && flow.links().contains("pt"))
        .mapToDouble(Flow::share)
        .sum();
  }

  /** A ring of five with two chords, and a few demands whose volumes vary widely. */
  private static Network ring(SplittableRandom random) {
    Network network = new Network();
    for (int[] ends : new int[][] {{0, 1}, {1, 2}, {2, 3}, {3, 4}, {4, 0}, {0, 2}, {1, 3}}) {
      for (int way = 0; way < 2; way++) {
        String from = "n" + ends[way];
        String to = "n" + ends[1 - way];
        network.add(
            Link.of(from + to, from, to, random.nextInt(5, 30)).withWeight(random.nextInt(1, 6)));
      }
    }
    for (int d = 0; d < 6; d++) {
      network.demand("d" + d, "n" + d % 5, "n" + (d + random.nextInt(1, 5)) % 5, 0);
    }
    return network;
  }

  private static TrafficSeries traffic(SplittableRandom random, int periods) {
    List<double[]> volumes = new ArrayList<>();
    while (volumes.size() < periods) {
      volumes.add(random.ints(6, -3, 12).mapToDouble(volume -> Math.max(0, volume)).toArray());
    }
    return new TrafficSeries(IntStream.range(0, periods).mapToObj(t -> "t" + t).toList(), volumes);
  }

  @Test
  void theMeanPeakIsLeastWhereTheUsualPeriodsAre() {
    RoutingPlan plan = weir.routeSeries(diamond(), THREE, MEAN, USUAL);

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isCloseTo(1.6 / 3, within(1e-4));
    assertThat(shareByP(plan)).isCloseTo(1, within(1e-3));
    assertThat(plan.periods())
        .extracting(TrafficSeries.Period::time)
        .containsExactly("one", "two", "three");
    assertThat(plan.periods().get(0).busiestLink()).isEqualTo("pt");
    assertThat(plan.periods())
        .extracting(TrafficSeries.Period::baselinePeakUtilization)
        .containsExactly(0.4, 0.8, 0.8);
    assertThat(plan.peakUtilization("pt")).isCloseTo(0.8, within(1e-3));
    assertThat(plan.load("pt")).isCloseTo(4 + 4.0 / 3, within(1e-2));
  }

  @Test
  void theWorstPeakIsLeastAtAnEvenSplit() {
    RoutingPlan plan = weir.routeSeries(diamond(), THREE, MEAN.withOver(Over.WORST), USUAL);

    assertThat(plan.objective()).isCloseTo(0.6, within(1e-4));
    assertThat(shareByP(plan)).isCloseTo(0.5, within(1e-3));
    assertThat(plan.periodPrices().stream().mapToDouble(price -> 10 * price.price()).sum())
        .isCloseTo(1, within(1e-9));
  }

  @Test
  void aDemandWithNoVolumeGetsItsShortestPath() {
    assertThat(weir.routeSeries(diamond(), THREE, MEAN, USUAL).flows())
        .contains(new Flow("idle#1", "idle", List.of("sq", "qt"), 0, 1, 2));
  }

  @Property(tries = 30, seed = "24")
  void theOptimumIsThatOfTheSimplexMethodAndItsRoutesAreShort(
      @ForAll long seed, @ForAll Over over) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = ring(random);
    TrafficSeries series = traffic(random, random.nextInt(1, 7));
    SeriesSimplex exact = new SeriesSimplex(network, series, over);

    RoutingPlan plan =
        weir.routeSeries(
            network, series, MEAN.withOver(over), USUAL.withPartitions(random.nextInt(1, 4)));

    double least = exact.leastPeak();
    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isBetween(least * (1 - 1e-9), least * (1 + 1.01e-4));
    assertThat(plan.bound().orElseThrow()).isBetween(least * (1 - 1.01e-4), least * (1 + 1e-9));
    assertThat(plan.flows().stream().mapToDouble(flow -> flow.rate() * flow.length()).sum())
        .isLessThanOrEqualTo(1.03 * exact.leastLength());
  }

  @Test
  void headroomRaisesTheObjectiveAndLeavesThePeaksAlone() {
    RoutingPlan plan =
        weir.routeSeries(diamond(), THREE, MEAN.withOver(Over.WORST).withHeadroom(0.25), USUAL);

    assertThat(plan.objective()).isCloseTo(0.8, within(1e-4));
    assertThat(plan.periods().get(0).peakUtilization()).isCloseTo(0.6, within(1e-3));
  }

  @Test
  void aLinkThatIsDownCutsADemandOffAndTheOthersGoRound() {
    RoutingPlan plan = weir.routeSeries(diamond(), THREE, MEAN.withDown(List.of("pt")), USUAL);

    assertThat(plan.objective()).isCloseTo(2.0 / 3, within(1e-9));
    assertThat(plan.rate("left")).isZero();
    assertThat(plan.warnings())
        .singleElement()
        .asString()
        .contains("1 demand has no route", "left");
  }

  @Test
  void aDemandKeepsOffTheLinksThatItAvoidsAndTheBoundKnowsIt() {
    Network network = new Network();
    diamond().links().forEach(network::add);
    for (Demand demand : diamond().demands()) {
      network.add(demand.name().equals("main") ? demand.withAvoid(Set.of("sea")) : demand);
    }
    RoutingPlan plan = weir.routeSeries(network, THREE, MEAN, USUAL);

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isCloseTo(2.0 / 3, within(1e-9));
  }

  @Test
  void onePathEachCostsTheWorstPeakWhatTheSplitHadSaved() {
    RoutingPlan plan =
        weir.routeSeries(diamond(), THREE, MEAN.withOver(Over.WORST).withMaxPaths(1), USUAL);

    assertThat(plan.status()).isEqualTo(Status.ROUNDED);
    assertThat(plan.objective()).isCloseTo(0.8, within(1e-12));
    assertThat(plan.bound().orElseThrow()).isCloseTo(0.6, within(1e-4));
  }

  @Property(tries = 15, seed = "25")
  void roundedSharesKeepToTheirUnitsAndPaths(@ForAll long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    Network network = ring(random);
    RoutingPlan plan =
        weir.routeSeries(
            network, traffic(random, 4), MEAN.withSplitUnits(8).withMaxPaths(2), USUAL);

    for (Demand demand : network.demands()) {
      List<Double> eighths =
          plan.flows().stream()
              .filter(flow -> flow.demand().equals(demand.name()))
              .map(flow -> 8 * flow.share())
              .toList();
      assertThat(eighths).hasSizeLessThanOrEqualTo(2).allMatch(count -> count == Math.rint(count));
      assertThat(eighths.stream().mapToDouble(count -> count).sum()).isEqualTo(8);
    }
    assertThat(plan.objective()).isLessThan(1.25 * plan.bound().orElseThrow());
  }

  @Test
  void aWarmStartOnTheSameSeriesMovesNothing() {
    SplittableRandom random = new SplittableRandom(3);
    Network network = ring(random);
    TrafficSeries series = traffic(random, 6);
    RoutingPlan cold = weir.routeSeries(network, series, MEAN, USUAL);

    RoutingPlan warm = weir.routeSeries(network, series, MEAN, USUAL, cold);

    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
    assertThat(warm.iterations()).isLessThan(cold.iterations() / 4);
    assertThat(warm.flows())
        .usingRecursiveComparison()
        .ignoringFields("path")
        .ignoringCollectionOrder()
        .withEqualsForType((a, b) -> Math.abs(a - b) < 1e-12, Double.class)
        .isEqualTo(cold.flows());
  }

  @Test
  void aResumedRunEndsAsAnUnbrokenOneDoes(@TempDir Path folder) {
    SplittableRandom random = new SplittableRandom(3);
    Network network = ring(random);
    TrafficSeries series = traffic(random, 6);
    Options two = USUAL.withPartitions(2);
    RoutingPlan whole = weir.routeSeries(network, series, MEAN, two);

    Options saved = two.withCheckpoints(folder.toString(), 1000);
    for (long stop : new long[] {13, whole.iterations() - 7}) {
      RoutingPlan part = weir.routeSeries(network, series, MEAN, saved.withMaxIterations(stop));
      assertThat(part.status()).isIn(Status.ITERATION_LIMIT, Status.OPTIMAL);
      assertThat(part.bound().orElseThrow()).isLessThanOrEqualTo(whole.objective());
    }
    RoutingPlan resumed = weir.routeSeries(network, series, MEAN, saved);

    assertThat(resumed.objective()).isCloseTo(whole.objective(), within(1e-4));
    assertThat(resumed.iterations()).isLessThanOrEqualTo(whole.iterations());
  }

  @Test
  void sparkGivesTheSameBitsAsThreads() {
    Routing worst = MEAN.withOver(Over.WORST);
    RoutingPlan local = weir.routeSeries(diamond(), THREE, worst, USUAL.withPartitions(2));

    RoutingPlan spark =
        SparkWeir.on(TestSpark.session())
            .routeSeries(diamond(), THREE, worst, USUAL.withPartitions(2));

    assertThat(spark.flows()).isEqualTo(local.flows());
    assertThat(spark.periodPrices()).isEqualTo(local.periodPrices());
  }

  @Test
  void aSeriesWithNoTrafficHasAPeakOfZeroAndAWarning() {
    TrafficSeries none =
        new TrafficSeries(List.of("a", "b"), List.of(new double[4], new double[4]));
    RoutingPlan plan = weir.routeSeries(diamond(), none, MEAN, USUAL);

    assertThat(plan.status()).isEqualTo(Status.OPTIMAL);
    assertThat(plan.objective()).isZero();
    assertThat(plan.flows()).hasSize(4);
    assertThat(plan.warnings()).singleElement().asString().contains("Nothing is routed");
  }

  @Test
  void anotherObjectiveIsRefusedByName() {
    assertThatThrownBy(() -> weir.routeSeries(diamond(), THREE, Routing.delay(), USUAL))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("not under delay");
  }
}
