package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.model.Routing;
import dev.weir.routing.RoutingRun;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Condition;
import dev.weir.table.NetworkInput;
import dev.weir.table.Scenario;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
import dev.weir.table.answer.StudyAnswer;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/**
 * A {@link ConditionLoop} over failures, with their figures kept, and checkpoints between rounds.
 */
public final class FailureStudy implements Stateful {
  private final Engine engine;
  private final NetworkInput input;
  private final Options options;
  private final List<Scenario> scenarios;
  private final IntPredicate progress;
  private final ConditionLoop loop;
  private final String digest;

  /** By the scenario's name. */
  private final Map<String, SolvedScenario> solved = new HashMap<>();

  /** The iterations of the scenarios that no checkpoint holds yet. */
  private long unsavedIterations;

  private FailureStudy(
      Engine engine,
      NetworkInput input,
      Options options,
      ConditionLoop loop,
      List<Scenario> scenarios,
      IntPredicate progress) {
    this.engine = engine;
    this.input = input;
    this.options = options;
    this.scenarios = scenarios;
    this.progress = progress;
    this.loop = loop;
    this.digest = options.checkpointFolder().isPresent() ? digest() : "";
  }

  /**
   * Reads and checks the network.
   *
   * @param scenarios the first has no failure
   * @param progress is told how many scenarios are finished, and returns false to stop
   */
  public static FailureStudy prepare(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier,
      List<Scenario> scenarios,
      IntPredicate progress) {
    ConditionLoop loop = new ConditionLoop(engine, input, routing, options, earlier);
    return new FailureStudy(engine, input, options, loop, scenarios, progress);
  }

  private String digest() {
    RoutingModel model = loop.model();
    Packer all =
        new Packer()
            .text("failures")
            .text(loop.digest())
            .count(model.routing().maxPaths())
            .count(model.routing().splitUnits());
    scenarios.forEach(
        scenario -> all.text(scenario.name()).counts(model.topology().numbers(scenario.links())));
    return Digest.of(all);
  }

  /**
   * Solves, once. A checkpoint holds the finished scenarios; the intact network is solved again.
   */
  public StudyAnswer solve(@Nullable CheckpointStore store) {
    Limits limits = new Limits(options);
    Checkpoints checkpoints = Checkpoints.of(store, digest, options);
    Map<String, Object> details = new LinkedHashMap<>();
    if (checkpoints != null && checkpoints.resume(this)) {
      details.put("resumed_from", (long) solved.size());
    }
    RoutingRun first = loop.start(limits);
    RoutingAnswer intact = first.answer();
    solved.put(scenarios.get(0).name(), SolvedScenario.of(first, scenarios.get(0)));
    Status stop =
        intact.outcome().status() == Status.STOPPED || !progress.test(solved.size())
            ? Status.STOPPED
            : solveOpen(checkpoints);

    List<SolvedScenario> all =
        scenarios.stream()
            .map(
                scenario ->
                    solved.getOrDefault(
                        scenario.name(),
                        SolvedScenario.notReached(
                            scenario, Objects.requireNonNullElse(stop, Status.TIME_LIMIT))))
            .toList();
    if (checkpoints != null && (stop != null || !all.stream().allMatch(SolvedScenario::isFinal))) {
      checkpoint(checkpoints);
    }
    return new StudyAnswer(
        outcome(intact.outcome(), all, stop, limits)
            .with(intact.outcome().size(), List.of(), details),
        loop.model().routing(),
        input.nodes(),
        intact.loads(),
        intact.figures(),
        all.stream().map(SolvedScenario::result).toList(),
        scenario -> loop.route(Condition.of(scenario)));
  }

  /** Returns the limit that ended the study, or null if it came to the end. */
  private @Nullable Status solveOpen(@Nullable Checkpoints checkpoints) {
    return loop.solve(
        scenarios.stream()
            .filter(scenario -> !solved.containsKey(scenario.name()))
            .map(Condition::of)
            .toList(),
        (condition, each) -> each,
        round -> {
          for (SolvedScenario each : round) {
            solved.put(each.result().scenario(), each);
            unsavedIterations += each.iterations();
          }
          if (checkpoints != null
              && (unsavedIterations >= options.checkpointEvery()
                  || checkpoints.store().isOverdue())) {
            checkpoint(checkpoints);
          }
          return progress.test(solved.size());
        });
  }

  private void checkpoint(Checkpoints checkpoints) {
    checkpoints.save(solved.size(), this, engine.parts(List.of()));
    unsavedIterations = 0;
  }

  /** Returns the intact network's outcome, with the status, the iterations and the time of all. */
  private static Outcome outcome(
      Outcome intact, List<SolvedScenario> all, @Nullable Status stop, Limits limits) {
    Status worst =
        all.stream()
            .map(each -> each.result().status())
            .filter(status -> status != Status.OPTIMAL && status != Status.INFEASIBLE)
            .min(Comparator.comparing(status -> status == Status.ROUNDED))
            .orElse(Status.OPTIMAL);
    Progress last = intact.last();
    return new Outcome(
        Objects.requireNonNullElse(stop, worst),
        new Progress(
            all.stream().mapToLong(SolvedScenario::iterations).sum(),
            limits.seconds(),
            last.objective(),
            last.bound(),
            last.gap(),
            last.maxViolation()),
        intact.size(),
        intact.history(),
        intact.warnings(),
        intact.details());
  }

  @Override
  public void save(Packer out) {
    for (Scenario scenario : scenarios) {
      SolvedScenario each = solved.get(scenario.name());
      out.flag(each != null && each.isFinal());
      if (each != null && each.isFinal()) {
        each.save(out);
      }
    }
  }

  @Override
  public void restore(Unpacker in) {
    for (Scenario scenario : scenarios) {
      if (in.flag()) {
        solved.put(scenario.name(), SolvedScenario.restore(in, scenario));
      }
    }
  }
}
