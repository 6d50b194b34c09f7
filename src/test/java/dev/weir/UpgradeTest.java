package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.weir.cli.Run;
import dev.weir.model.Demand;
import dev.weir.model.Failures;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Upgrade;
import java.nio.file.Path;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Upgrades through the public API, against closed forms and the simplex method. */
class UpgradeTest {
  private static final Options OPTIONS =
      Options.defaults().withThreads(1).withMaxIterations(50_000);
  private static final double ANY = Double.POSITIVE_INFINITY;
  private static final int TRIES = 25;

  /** A ring with chords, some parallel; links may be free, unbuilt or limited, and demands slow. */
  private static Network random(long seed) {
    Random random = new Random(seed);
    int nodes = 3 + random.nextInt(3);
    Network network = new Network();
    for (int e = 0, edges = nodes + random.nextInt(3); e < edges; e++) {
      int from = e % nodes;
      int to = (from + 1 + (e < nodes - 1 ? 0 : random.nextInt(nodes - 1))) % nodes;
      double capacity = random.nextInt(8);
      double most = random.nextInt(4) == 0 ? 4 + random.nextInt(12) : ANY;
      network.add(
          Link.of("f" + e, "n" + from, "n" + to, capacity).withUpgrade(random.nextInt(6), most));
      network.add(
          Link.of("b" + e, "n" + to, "n" + from, capacity).withUpgrade(random.nextInt(3), ANY));
    }
    for (int d = 0; d < 4; d++) {
      int from = random.nextInt(nodes);
      int to = (from + 1 + random.nextInt(nodes - 1)) % nodes;
      network.add(
          Demand.of("d" + d, "n" + from, "n" + to, 1 + random.nextInt(7))
              .withMaxLatency(random.nextInt(4) == 0 ? 2 : ANY));
    }
    return network;
  }

  /**
   * A sends 10 to c, directly (6) or by b (2). A unit costs 3 on the direct link, and 1 on others.
   */
  private static Network triangle() {
    return new Network()
        .add(Link.of("ac", "a", "c", 6).withUpgrade(3, ANY))
        .link("ab", "a", "b", 2)
        .link("bc", "b", "c", 2)
        .demand("d", "a", "c", 10);
  }

  private static UpgradePlan upgrade(Network network, Upgrade terms, Options options) {
    return Weir.inProcess().upgrade(network, Failures.eachLink(), terms, options);
  }

  /** Returns the highest peak that a failure study of the upgraded network proves. */
  private static double provenPeak(Network network, UpgradePlan plan) {
    Network after = new Network();
    plan.links().forEach(after::add);
    network.demands().forEach(after::add);
    StudyResult study =
        Weir.inProcess()
            .failures(after, Failures.eachLink(), Upgrade.cheapest().routing(), OPTIONS);
    plan.cases()
        .forEach(
            row -> assertThat(study.scenario(row.scenario()).cutOff()).isEqualTo(row.cutOff()));
    return study.worstFirst().stream().mapToDouble(ScenarioResult::bound).max().orElseThrow();
  }

  @Property(tries = TRIES, seed = "1", shrinking = ShrinkingMode.OFF)
  void theCostIsThatOfTheSimplexMethodAndTheBoundIsBelowIt(@ForAll long seed) {
    Network network = random(seed);
    double best = new UpgradeSimplex(network).cheapest(0);

    UpgradePlan plan = upgrade(network, Upgrade.cheapest(), OPTIONS);

    assertThat(plan.status()).isEqualTo(best == ANY ? Status.INFEASIBLE : Status.OPTIMAL);
    if (best < ANY) {
      assertThat(plan.objective()).isBetween(best - 1e-7, best * 1.00011 + 1e-7);
      assertThat(plan.bound().orElseThrow()).isLessThanOrEqualTo(best + 1e-7);
      assertThat(provenPeak(network, plan)).isLessThanOrEqualTo(1 + 1e-9);
    }
  }

  @Property(tries = TRIES, seed = "2", shrinking = ShrinkingMode.OFF)
  void wholeModulesComeWithinFivePercentOfBranchAndBound(@ForAll long seed) {
    Network network = random(seed);
    double module = 2 + Math.floorMod(seed, 4);
    double best = new UpgradeSimplex(network).cheapest(module);

    UpgradePlan plan = upgrade(network, Upgrade.cheapest().withModule(module), OPTIONS);

    assertThat(plan.status() == Status.INFEASIBLE).isEqualTo(best == ANY);
    if (best < ANY) {
      assertThat(plan.status()).isIn(Status.OPTIMAL, Status.ROUNDED);
      assertThat(plan.objective()).isBetween(best - 1e-6, best * 1.05 + 1e-6);
      assertThat(plan.purchases()).allMatch(row -> row.added() % module == 0);
      assertThat(provenPeak(network, plan)).isLessThanOrEqualTo(1 + 1e-9);
    }
  }

  @Property(tries = TRIES, seed = "3", shrinking = ShrinkingMode.OFF)
  void aPlanThatIsCutShortStillCarriesTheTrafficWithinEveryLimit(@ForAll long seed) {
    Network network = random(seed);

    UpgradePlan plan =
        upgrade(
            network, Upgrade.cheapest(), OPTIONS.withMaxIterations(1 + Math.floorMod(seed, 25)));

    assertThat(plan.purchases()).allMatch(row -> row.added() <= row.link().maxAdded());
    assertThat(plan.links().isEmpty() ? 0 : provenPeak(network, plan))
        .isLessThanOrEqualTo(1 + 1e-9);
  }

  /** The optimum is from Benders' method on HiGHS, with its own branch and bound. */
  @Test
  void largeModulesOnTheSampleBackboneCostWhatHighsFinds(@TempDir Path out) {
    Run run =
        Run.weir(
            "upgrade --network sample-data/backbone/links.csv --demands sample-data/backbone/demands.csv --demand-scale 1.5 --module 400 --tolerance 0.01 --out",
            out.resolve("plan"));

    assertThat(run.out()).contains("cost       12,180,800 ");
  }

  @Test
  void eachWayMustCarryAllWhenTheOtherFails() {
    UpgradePlan plan = upgrade(triangle(), Upgrade.cheapest().withHeadroom(0.5), OPTIONS);

    assertThat(plan.objective()).isCloseTo(3 * 14 + 2 * 18, within(0.01));
    assertThat(plan.purchase("ac").added()).isCloseTo(14, within(0.01));
    assertThat(plan.purchase("ab").forcedBy()).isEqualTo("ac");
    assertThat(plan.purchase("ac").forcedBy()).isIn("ab", "bc");
  }

  @Test
  void withNoFailureOnlyTheCheaperWayIsBought() {
    UpgradePlan plan =
        Weir.inProcess().upgrade(triangle(), new Failures(), Upgrade.cheapest(), OPTIONS);

    assertThat(plan.objective()).isCloseTo(2 * 2, within(0.001));
    assertThat(plan.purchases())
        .extracting(row -> row.link().name())
        .containsExactlyInAnyOrder("ab", "bc");
  }

  @Test
  void eachLinkIsSizedForItsOwnBusiestPeriod() {
    Network network =
        new Network()
            .link("ab", "a", "b", 1)
            .link("bc", "b", "c", 1)
            .demand("near", "a", "b", 1)
            .demand("far", "b", "c", 1);
    TrafficSeries series =
        new TrafficSeries(
            List.of("day", "night"), List.of(new double[] {5, 0}, new double[] {2, 3}));

    UpgradePlan plan =
        Weir.inProcess()
            .upgrade(network, series, Failures.eachLink(), Upgrade.cheapest(), OPTIONS, null);

    assertThat(plan.objective()).isCloseTo(4 + 2, within(0.001));
    assertThat(plan.purchases())
        .extracting(Upgrade.Purchase::forcedAt)
        .containsExactly("day", "night");
    assertThat(plan.unprotected())
        .extracting(Upgrade.Unprotected::first)
        .containsExactly("ab", "bc");
  }

  @Test
  void aRunThatIsResumedEndsExactlyAsOneThatWasNeverStopped(@TempDir Path folder) {
    Network network = crowded();
    Options options = OPTIONS.withPartitions(3);
    Options saving = options.withCheckpoints(folder.toString(), 1000);

    UpgradePlan stopped = upgrade(network, Upgrade.cheapest(), saving.withMaxIterations(37));
    UpgradePlan resumed = upgrade(network, Upgrade.cheapest(), saving);
    UpgradePlan whole = upgrade(network, Upgrade.cheapest(), options);

    assertThat(stopped.status()).isEqualTo(Status.ITERATION_LIMIT);
    assertThat(resumed.iterations()).isEqualTo(whole.iterations());
    assertThat(resumed.purchases()).isEqualTo(whole.purchases());
  }

  @Test
  void aWarmStartFromThePlanItselfTakesFewerIterations() {
    UpgradePlan cold = upgrade(crowded(), Upgrade.cheapest(), OPTIONS);

    UpgradePlan warm =
        Weir.inProcess()
            .upgrade(crowded(), null, Failures.eachLink(), Upgrade.cheapest(), OPTIONS, cold);

    assertThat(warm.status()).isEqualTo(Status.OPTIMAL);
    assertThat(warm.iterations()).isLessThan(cold.iterations() / 2);
  }

  @Test
  void anUpgradedNetworkNeedsNothingMore() {
    Network after = new Network();
    upgrade(crowded(), Upgrade.cheapest(), OPTIONS).links().forEach(after::add);
    crowded().demands().forEach(after::add);

    UpgradePlan again = upgrade(after, Upgrade.cheapest(), OPTIONS);

    assertThat(again.status()).isEqualTo(Status.OPTIMAL);
    assertThat(again.purchases()).isEmpty();
  }

  @Test
  void sparkGivesTheSamePlanAsThreads() {
    Options options = OPTIONS.withPartitions(2).withTolerance(0.01);
    Upgrade terms = Upgrade.cheapest().withModule(20);

    UpgradePlan spread =
        SparkWeir.on(TestSpark.session()).upgrade(crowded(), Failures.eachLink(), terms, options);

    assertThat(spread.purchases())
        .isNotEmpty()
        .isEqualTo(upgrade(crowded(), terms, options).purchases());
  }

  @Test
  void aModuleOfNothingIsRefused() {
    assertThatThrownBy(() -> Upgrade.cheapest().withModule(0)).hasMessageContaining("above 0");
  }

  /** A ring of eight with chords, and traffic between all pairs. */
  private static Network crowded() {
    Random random = new Random(4);
    Network network = new Network();
    for (int e = 0; e < 12; e++) {
      String from = "n" + e % 8;
      String to = "n" + (e + (e < 8 ? 1 : 3)) % 8;
      double cost = 1 + random.nextInt(9);
      network.add(Link.of("f" + e, from, to, 30).withWeight(cost));
      network.add(Link.of("b" + e, to, from, 30).withWeight(cost));
    }
    for (int pair = 0; pair < 64; pair++) {
      network.demand("d" + pair, "n" + pair / 8, "n" + pair % 8, 1 + 10 * random.nextDouble());
    }
    return network;
  }
}
