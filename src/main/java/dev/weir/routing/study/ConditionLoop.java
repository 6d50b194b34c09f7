package dev.weir.routing.study;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Parts;
import dev.weir.model.InputException;
import dev.weir.model.Routing;
import dev.weir.routing.Router;
import dev.weir.routing.RoutingRun;
import dev.weir.routing.input.DemandSharding;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Limits;
import dev.weir.table.Condition;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.RoutingAnswer;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Solves a routing under each of many conditions. The input as it was given comes first, and every
 * condition starts from its flows and prices. They run side by side in {@link ConditionBatch}es or,
 * where the network is too large for one task, one at a time on all of the engine.
 */
public final class ConditionLoop {
  /** The most demands that one task takes. The shards follow from this, and not from the engine. */
  private static final long TASK_DEMANDS = 300_000;

  /** Rounds are sized to take this long; a stop or a checkpoint waits for a round. */
  private static final double ROUND_SECONDS = 2;

  /** A few easy conditions say little of the next, so a round grows by at most this factor. */
  private static final double FASTEST_GROWTH = 8;

  /** Where a task builds nothing, each worker gets so many, to even out the hard conditions. */
  private static final int LIGHT_TASKS = 4;

  /** A round's volumes travel in its tasks, so it holds at most this many: 64 MB. */
  private static final long ROUND_VOLUMES = 1 << 23;

  private final Engine engine;
  private final NetworkInput input;
  private final RoutingModel model;
  private final Options options;
  private final DemandSharding sharding;
  private final long demands;
  private final int shards;
  private final boolean fitsInTask;
  private final Parts<ShardRows> rows;
  private final Router firstRouter;
  private @Nullable Start start;

  /** What a caller makes of a solved condition, in the task that solved it. */
  public interface Reading<T> extends Serializable {
    T of(Condition condition, SolvedScenario solved);
  }

  /** Reads and checks the network. */
  public ConditionLoop(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting earlier) {
    if (routing.policies().isPresent()) {
      throw new InputException(
          "each scenario is routed afresh here, over any routes, so no policies can be asked for; to see how policies fare in failures, replay them");
    }
    this.engine = engine;
    this.input = input;
    this.model = RoutingModel.of(engine, input, routing, options.method());
    this.options = options;
    this.sharding = new DemandSharding(engine, input, model);
    this.demands = sharding.countDemands();
    long work = demands * Math.max(1, routing.shortestPaths() / 4);
    this.fitsInTask = work <= TASK_DEMANDS;
    this.shards =
        options
            .partitions()
            .orElse((int) Math.min(Options.MAX_PARTITIONS, 2 + 2 * (work / TASK_DEMANDS)));
    this.rows = sharding.shard(earlier, shards);
    this.firstRouter = router(rows, WarmStart.of(earlier));
  }

  /**
   * A network that fits a task is routed on the driver, since a job would cost more than its pass.
   */
  private boolean routesOnDriver() {
    return fitsInTask && engine.isDistributed();
  }

  private Router router(Parts<ShardRows> some, @Nullable WarmStart warm) {
    if (!routesOnDriver()) {
      return new Router(engine, some, model, options, input.nodes(), warm, "");
    }
    Engine driver = new LocalEngine(1);
    List<Engine.Source<ShardRows>> collected =
        some.collect().stream()
            .<Engine.Source<ShardRows>>map(own -> out -> out.accept(own))
            .toList();
    return new Router(driver, driver.parts(collected), model, options, input.nodes(), warm, "");
  }

  private RoutingAnswer answerOf(RoutingRun run) {
    return routesOnDriver() ? run.answer().on(engine) : run.answer();
  }

  public RoutingModel model() {
    return model;
  }

  /** Returns a digest of the network and of what is asked of it. */
  public String digest() {
    return Router.digest(input, model, rows);
  }

  /** Solves the input as it was given. All that follows counts against the same limits. */
  public RoutingRun start(Limits limits) {
    RoutingRun first = firstRouter.solve(new int[0], model.finish(), limits, null);
    RoutingAnswer answer = answerOf(first);
    start =
        new Start(
            EarlierRouting.withAnyPrices(
                answer.loads(),
                answer.flows().map(Located::value),
                answer.outcome().status(),
                answer.outcome().last().gap()),
            limits);
    return first;
  }

  /**
   * Solves conditions for their figures, after {@link #start}.
   *
   * @param conditions only a round of them is looked at together, so the list may be a lazy view
   * @param round takes each round's results, in the conditions' order, and returns false to stop
   * @return the limit that came before the last round, or null
   */
  public <T> @Nullable Status solve(
      List<Condition> conditions, Reading<T> reading, Predicate<List<T>> round) {
    Start from = Objects.requireNonNull(start);
    int size = fitsInTask ? engine.parallelism() : 1;
    for (int next = 0; next < conditions.size(); ) {
      double before = from.limits.seconds();
      List<Condition> some =
          List.copyOf(conditions.subList(next, Math.min(conditions.size(), next + size)));
      if (!round.test(fitsInTask ? from.sideBySide(some, reading) : from.inTurn(some, reading))) {
        return Status.STOPPED;
      }
      next += some.size();
      Status limit = next < conditions.size() ? from.limits.reached(0) : null;
      if (limit != null) {
        return limit;
      }
      size = fitsInTask ? nextSize(some, from.limits.seconds() - before) : 1;
    }
    return null;
  }

  /** Returns how many conditions to take after a round of some that took so long. */
  private int nextSize(List<Condition> some, double seconds) {
    double size = some.size() * Math.min(FASTEST_GROWTH, ROUND_SECONDS / seconds);
    size =
        some.get(0).period() == null
            ? size
            : Math.min(size, (double) ROUND_VOLUMES / (double) demands);
    return Math.max(engine.parallelism(), (int) size);
  }

  /** Solves one condition in full. The answer can be read until the next is asked for. */
  public RoutingAnswer route(Condition condition) {
    Start from = Objects.requireNonNull(start);
    return answerOf(from.router().solve(condition, model.finish(), from.limits));
  }

  /** The network with its first routing. */
  private final class Start {
    private final Limits limits;
    private final WarmStart warm;
    private final Parts<ShardRows> routed;
    private @Nullable Router router;
    private Engine.@Nullable Shared<RoutedNetwork> whole;

    Start(EarlierRouting first, Limits limits) {
      this.limits = limits;
      this.warm = new WarmStart(first.prices(), first.roundingGap());
      this.routed = sharding.shard(first, shards);
      // The first routing's flows are read now, since they are gone after the next pass.
      if (fitsInTask) {
        whole = engine.share(new RoutedNetwork(ShardRows.merged(routed.collect()), model, warm));
      } else {
        router();
      }
    }

    Router router() {
      if (router == null) {
        router = ConditionLoop.this.router(routed, warm);
      }
      return router;
    }

    <T> List<T> inTurn(List<Condition> some, Reading<T> reading) {
      return some.stream()
          .map(each -> reading.of(each, ConditionBatch.solve(router(), model, each, limits)))
          .toList();
    }

    /** Neighbours are often alike in what they cost, so they are dealt out like cards. */
    <T> List<T> sideBySide(List<Condition> some, Reading<T> reading) {
      int perWorker = PeakRouter.serves(model) ? LIGHT_TASKS : 1;
      int tasks = Math.min(perWorker * engine.parallelism(), some.size());
      List<Integer> dealt = new ArrayList<>();
      List<ConditionBatch<T>> batches = new ArrayList<>();
      for (int task = 0; task < tasks; task++) {
        List<Integer> own =
            IntStream.iterate(task, at -> at < some.size(), at -> at + tasks).boxed().toList();
        dealt.addAll(own);
        batches.add(
            new ConditionBatch<>(
                Objects.requireNonNull(whole),
                own.stream().map(some::get).toList(),
                reading,
                options.tolerance(),
                options.maxIterations(),
                options.alpha().orElse(0),
                options.step(),
                limits.secondsLeft()));
      }
      List<T> results = engine.<T>parts(batches).collect();
      List<T> inOrder = new ArrayList<>(results);
      for (int i = 0; i < results.size(); i++) {
        inOrder.set(dealt.get(i), results.get(i));
      }
      return inOrder;
    }
  }
}
