package dev.weir.routing.study;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.weir.Options;
import dev.weir.RoutingPlan;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.StudyResult;
import dev.weir.Weir;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Demand;
import dev.weir.model.Failures;
import dev.weir.model.Link;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Condition;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Period;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.StudyAnswer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.IntPredicate;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** A triangle with a spur: a sends to c, directly (6) or by b (2), and c sends to d (10). */
class ConditionLoopTest {
  private static final Scenario INTACT = new Scenario("none", List.of());
  private static final Scenario CUT = new Scenario("ac", List.of("ac"));

  private final Engine engine = new LocalEngine(2);
  private final Network network =
      new Network()
          .add(Link.of("ac", "a", "c", 6))
          .add(Link.of("ab", "a", "b", 2))
          .add(Link.of("bc", "b", "c", 2))
          .add(Link.of("cd", "c", "d", 10))
          .add(Demand.of("ac", "a", "c", 4))
          .add(Demand.of("cd", "c", "d", 1));

  @AfterEach
  void close() {
    engine.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void eachConditionGetsItsOwnLeastPeakFromShardsThatAreBuiltOnce(boolean givenPaths) {
    if (givenPaths) {
      network.path("direct", "ac", "ac").path("around", "ac", "ab", "bc").path("spur", "cd", "cd");
    }
    Series series =
        Series.of(
            engine,
            network,
            List.of("t0", "t1", "t2"),
            List.of(new double[] {12, 0}, new double[] {0, 3}, new double[] {2, 1}));
    List<Condition> conditions = new ArrayList<>();
    for (Period period : Period.of(engine, series)) {
      conditions.addAll(List.of(new Condition(INTACT, period), new Condition(CUT, period)));
    }
    conditions.add(Condition.of(INTACT));
    Options options = Options.defaults();
    ConditionLoop loop =
        new ConditionLoop(
            engine, series.input(), Routing.of(Routing.Objective.UTILIZATION), options, null);
    loop.start(new Limits(options));
    List<Double> peaks = new ArrayList<>();

    Status stop =
        loop.solve(conditions, (condition, solved) -> solved.result().objective(), peaks::addAll);

    assertThat(stop).isNull();
    assertThat(peaks.stream().mapToDouble(peak -> peak).toArray())
        .containsExactly(
            new double[] {12 / 8.0, 12 / 2.0, 0.3, 0.3, 2 / 8.0, 2 / 2.0, 14 / 3.0 / 8},
            within(1e-3));
  }

  @Property(tries = 15, seed = "5", shrinking = ShrinkingMode.OFF)
  void theRouterForLeastPeaksAgreesWithTheGeneralOne(@ForAll long seed) {
    Random random = new Random(seed);
    Network mesh = new Network();
    for (int l = 0; l < 22; l++) {
      int from = random.nextInt(7);
      mesh.add(
          Link.of(
                  "l" + l,
                  "n" + from,
                  "n" + (from + 1 + random.nextInt(6)) % 7,
                  l == 0 ? Double.POSITIVE_INFINITY : random.nextInt(9))
              .withWeight(1 + random.nextInt(3)));
    }
    for (int d = 0; d < 20; d++) {
      Link one = mesh.links().get(random.nextInt(22));
      Link other = mesh.links().get(random.nextInt(22));
      mesh.add(
          Demand.of("d" + d, one.from(), other.to(), random.nextInt(5))
              .withMaxLatency(d % 4 == 0 ? 4 : Double.POSITIVE_INFINITY));
    }
    Routing routing =
        Routing.of(Routing.Objective.UTILIZATION).withHeadroom(0.1).withMaxStretch(2.5);
    Options options = Options.defaults().withThreads(1);

    StudyResult study = Weir.inProcess().failures(mesh, Failures.eachNode(), routing, options);

    for (ScenarioResult row : study.worstFirst()) {
      RoutingPlan plan =
          Weir.inProcess()
              .route(
                  mesh,
                  routing
                      .withDown(row.links().isEmpty() ? List.of() : List.of(row.scenario()))
                      .withRaw(),
                  options);
      assertThat(row.status()).isEqualTo(Status.OPTIMAL);
      assertThat(row.objective()).isCloseTo(plan.objective(), within(2e-4 * plan.objective()));
      assertThat(row.bound()).isLessThanOrEqualTo(plan.objective() * (1 + 1e-9));
      assertThat(row.carried()).isCloseTo(plan.figures().carried(), within(1e-9));
      assertThat(row.baselinePeakUtilization())
          .isCloseTo(plan.figures().baselinePeakUtilization(), within(1e-9));
    }
  }

  @Test
  void aStudyThatWasStoppedSolvesOnlyTheScenariosThatAreLeft() {
    Saves saves = new Saves();
    Options options = Options.defaults().withCheckpoints("unused", 1000);

    StudyAnswer stopped = study(options, done -> done < 3).solve(saves);
    List<Integer> reports = new ArrayList<>();
    StudyAnswer resumed = study(options, reports::add).solve(saves);

    assertThat(stopped.outcome().status()).isEqualTo(Status.STOPPED);
    assertThat(resumed.outcome().details()).containsEntry("resumed_from", 3L);
    assertThat(reports).containsExactly(3, 5);
    assertThat(resumed.scenarios().stream().mapToDouble(ScenarioResult::objective).toArray())
        .containsExactly(new double[] {4 / 8.0, 4 / 2.0, 4 / 6.0, 4 / 6.0, 4 / 8.0}, within(1e-3));
  }

  @Test
  void aStudySavesOnlyOnceItHasDoneTheIterationsBetweenCheckpoints() {
    Saves often = new Saves();
    Saves seldom = new Saves();

    study(Options.defaults().withCheckpoints("unused", 1), done -> true).solve(often);
    study(Options.defaults().withCheckpoints("unused", 1_000_000), done -> true).solve(seldom);

    assertThat(often.count).isPositive();
    assertThat(seldom.count).isZero();
  }

  @Test
  void aScenarioThatIsRoutedAfterwardsGetsNoMoreTimeThanTheStudyHasLeft() {
    Duration limit = Duration.ofMillis(200);
    StudyAnswer answer =
        study(Options.defaults().withTolerance(0).withTimeLimit(limit), done -> true).solve(null);

    Outcome kept = answer.routings().apply(CUT).outcome();

    assertThat(kept.status()).isEqualTo(Status.TIME_LIMIT);
    assertThat(kept.last().iteration()).isLessThanOrEqualTo(1);
  }

  private FailureStudy study(Options options, IntPredicate progress) {
    NetworkInput input = NetworkInput.of(engine, network);
    return FailureStudy.prepare(
        engine,
        input,
        Routing.of(Routing.Objective.UTILIZATION),
        options,
        null,
        Outages.of(input).scenarios(Failures.eachLink()),
        progress);
  }

  private static final class Saves implements CheckpointStore {
    private Optional<State> last = Optional.empty();
    private int count;

    @Override
    public void save(String identity, long iteration, State state) {
      last = Optional.of(state);
      count++;
    }

    @Override
    public Optional<State> latest(String identity) {
      return last;
    }

    @Override
    public boolean isOverdue() {
      return false;
    }

    @Override
    public void finish(Status status) {
      last = Optional.empty();
    }
  }
}
