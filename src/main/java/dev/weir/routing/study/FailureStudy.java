package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.model.Routing;
import dev.weir.routing.Router;
import dev.weir.routing.RoutingRun;
import dev.weir.routing.input.DemandSharding;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.EarlierRouting;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outcome;
import dev.weir.table.RoutingAnswer;
import dev.weir.table.Scenario;
import dev.weir.table.StudyAnswer;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a routing for each of many failures. The intact network comes first, and every other
 * scenario starts from its flows and prices. They run side by side in {@link ScenarioBatch}es or,
 * where the network is too large for one task, one at a time on all of the engine.
 */
public final class FailureStudy implements Stateful {
  /** The most demands that one task takes. The shards follow from this, and not from the engine. */
  private static final long TASK_DEMANDS = 300_000;

  /**
   * Batches grow until a round of them takes this long; a stop or a checkpoint waits for a round.
   */
  private static final double ROUND_SECONDS = 2;

  private final Engine engine;
  private final NetworkInput input;
  private final RoutingModel model;
  private final Options options;
  private final List<Scenario> scenarios;
  private final IntPredicate progress;
  private final DemandSharding sharding;
  private final int shards;
  private final boolean fitsInTask;
  private final Router intactRouter;
  private final String digest;

  /** By the scenario's name. */
  private final Map<String, SolvedScenario> solved = new HashMap<>();

  private FailureStudy(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier,
      List<Scenario> scenarios,
      IntPredicate progress) {
    this.engine = engine;
    this.input = input;
    this.model = RoutingModel.of(engine, input, routing, options.method());
    this.options = options;
    this.scenarios = scenarios;
    this.progress = progress;
    this.sharding = new DemandSharding(engine, input, model);
    long work = sharding.countDemands() * Math.max(1, routing.shortestPaths() / 4);
    this.fitsInTask = work <= TASK_DEMANDS;
    this.shards =
        options
            .partitions()
            .orElse((int) Math.min(Options.MAX_PARTITIONS, 2 + 2 * (work / TASK_DEMANDS)));
    Parts<ShardRows> rows = sharding.shard(earlier, shards);
    this.digest = options.checkpointFolder().isPresent() ? digest(rows) : "";
    this.intactRouter =
        new Router(engine, rows, model, options, input.nodes(), WarmStart.of(earlier), "");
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
    return new FailureStudy(engine, input, routing, options, earlier, scenarios, progress);
  }

  private String digest(Parts<ShardRows> rows) {
    Packer all =
        new Packer()
            .text("failures")
            .text(Router.digest(input, model, rows))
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
    RoutingRun first = intactRouter.solve(new int[0], model.isRaw(), limits, null);
    RoutingAnswer intact = first.answer();
    solved.put(scenarios.get(0).name(), SolvedScenario.of(first, scenarios.get(0)));
    EarlierRouting start =
        EarlierRouting.of(
            intact.loads(),
            intact.flows().map(Located::value),
            intact.outcome().status() == Status.ROUNDED ? intact.outcome().last().gap() : 0);
    WarmStart warm = new WarmStart(start.prices(), start.roundingGap());
    Parts<ShardRows> rows = sharding.shard(start, shards);
    Router router = new Router(engine, rows, model, options, input.nodes(), warm, "");
    Status stop =
        intact.outcome().status() == Status.STOPPED
            ? Status.STOPPED
            : solveAll(
                fitsInTask ? sideBySide(rows, warm, limits) : inTurn(router, limits),
                limits,
                checkpoints);

    List<SolvedScenario> all =
        scenarios.stream()
            .map(
                scenario ->
                    solved.getOrDefault(
                        scenario.name(),
                        SolvedScenario.notReached(
                            scenario, Objects.requireNonNullElse(stop, Status.TIME_LIMIT))))
            .toList();
    return new StudyAnswer(
        outcome(intact.outcome(), all, stop, limits)
            .with(intact.outcome().size(), List.of(), details),
        model.routing(),
        input.nodes(),
        intact.loads(),
        intact.figures(),
        all.stream().map(SolvedScenario::result).toList(),
        scenario ->
            router
                .solve(
                    model.topology().numbers(scenario.links()),
                    model.isRaw(),
                    new Limits(options),
                    null)
                .answer());
  }

  /** Returns the limit that ended the study, or null if it came to the end. */
  private @Nullable Status solveAll(
      Function<List<Scenario>, List<SolvedScenario>> round,
      Limits limits,
      @Nullable Checkpoints checkpoints) {
    List<Scenario> open =
        scenarios.stream().filter(scenario -> !solved.containsKey(scenario.name())).toList();
    int size = fitsInTask ? engine.parallelism() : 1;
    Status stop = progress.test(solved.size()) ? null : Status.STOPPED;
    for (int next = 0; next < open.size() && stop == null; ) {
      double before = limits.seconds();
      List<Scenario> some = open.subList(next, Math.min(open.size(), next + size));
      round.apply(some).forEach(each -> solved.put(each.result().scenario(), each));
      next += some.size();
      size *= fitsInTask && limits.seconds() - before < ROUND_SECONDS ? 2 : 1;
      stop =
          !progress.test(solved.size())
              ? Status.STOPPED
              : next < open.size() ? limits.reached(0) : null;
      if (checkpoints != null) {
        checkpoints.save(solved.size(), this, engine.parts(List.of()));
      }
    }
    return stop;
  }

  private Function<List<Scenario>, List<SolvedScenario>> inTurn(Router router, Limits limits) {
    return some ->
        some.stream()
            .map(scenario -> ScenarioBatch.solve(router, model, scenario, limits))
            .toList();
  }

  private Function<List<Scenario>, List<SolvedScenario>> sideBySide(
      Parts<ShardRows> rows, WarmStart intact, Limits limits) {
    Engine.Shared<ShardRows> network = engine.share(ShardRows.merged(rows.collect()));
    return some -> {
      int tasks = Math.min(engine.parallelism(), some.size());
      double left =
          options
              .timeLimit()
              .map(
                  limit ->
                      Math.max(0, limit.toSeconds() + limit.toNanosPart() / 1e9 - limits.seconds()))
              .orElse(Double.POSITIVE_INFINITY);
      List<ScenarioBatch> batches = new ArrayList<>();
      for (int task = 0; task < tasks; task++) {
        List<Scenario> own =
            IntStream.iterate(task, at -> at < some.size(), at -> at + tasks)
                .mapToObj(some::get)
                .toList();
        batches.add(
            new ScenarioBatch(
                network,
                model,
                intact,
                own,
                options.tolerance(),
                options.maxIterations(),
                options.alpha().orElse(0),
                options.step(),
                left));
      }
      return engine.parts(batches).collect();
    };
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
