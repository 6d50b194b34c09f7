package dev.weir.routing;

import dev.weir.Options;
import dev.weir.binary.Packer;
import dev.weir.engine.Digest;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.model.Link;
import dev.weir.model.Routing;
import dev.weir.routing.graph.LimitsInUse;
import dev.weir.routing.input.DemandSharding;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Codecs;
import dev.weir.table.Condition;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Node;
import dev.weir.table.Period;
import dev.weir.table.answer.EarlierRouting;
import dev.weir.table.answer.RoutingAnswer;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Routes a network: first {@link #prepare} reads and checks it and builds its shards, then {@link
 * #solve} runs. The shards stay, so it can be solved again under other conditions.
 */
public final class Router {
  private final RoutingModel model;
  private final Options options;
  private final List<Node> nodes;
  private final @Nullable WarmStart earlier;
  private final String digest;
  private final Shards<RoutingSubproblem> subproblems;

  /** Whether the shards hold other volumes than the input's. */
  private boolean hasPeriod;

  public Router(
      Engine engine,
      Parts<ShardRows> rows,
      RoutingModel model,
      Options options,
      List<Node> nodes,
      @Nullable WarmStart earlier,
      String digest) {
    this.model = model;
    this.options = options;
    this.nodes = nodes;
    this.earlier = earlier;
    this.digest = digest;
    this.subproblems =
        engine.hold(
            rows.mapParts(
                (index, part, out) ->
                    part.forEach(own -> out.accept(new RoutingSubproblem(index, own, model)))));
  }

  /** Reads and checks the network, and groups its demands into shards. */
  public static Router prepare(
      Engine engine,
      NetworkInput input,
      Routing routing,
      Options options,
      @Nullable EarlierRouting warm) {
    EarlierRouting earlier = warm == null ? null : warm.speltAs(input);
    RoutingModel model = RoutingModel.of(engine, input, routing, options.method());
    Parts<ShardRows> rows =
        new DemandSharding(engine, input, model).shard(earlier, options.partitions().orElse(0));
    String digest = options.checkpointFolder().isPresent() ? digest(input, model, rows) : "";
    return new Router(engine, rows, model, options, input.nodes(), WarmStart.of(earlier), digest);
  }

  public static String digest(NetworkInput input, RoutingModel model, Parts<ShardRows> rows) {
    Routing routing = model.routing();
    Packer all =
        new Packer().text(ShardRows.digest(rows, model.topology())).text(model.paths().name());
    all.text(routing.objective().name())
        .number(routing.fairness())
        .count(routing.shortestPaths())
        .flag(routing.hasPower());
    // Columns that the run does not use stay out, as they did when no release read them.
    LimitsInUse limits = ShardRows.limits(rows);
    for (Located<Link> link : input.links()) {
      Codecs.LINK.write(
          limits.relevant(link.value()).withUpgrade(Double.NaN, Double.POSITIVE_INFINITY), all);
    }
    // Later options count only where they are set, so that the first release's digests still match.
    if (routing.headroom() > 0 || !routing.down().isEmpty()) {
      all.numbers(model.topology().limit());
    }
    routing.classes().forEach(all::text);
    if (Double.isFinite(routing.maxStretch())) {
      all.text("stretch").number(routing.maxStretch());
    }
    return Digest.of(finish(model) == Finish.RAW && !model.isPaperForm() ? all.text("raw") : all);
  }

  /** Solves. The answer can be read until the next solve. */
  public RoutingAnswer solve(@Nullable CheckpointStore store) {
    return solve(new Limits(options), store);
  }

  RoutingAnswer solve(Limits limits, @Nullable CheckpointStore store) {
    RoutingRun run = run(new int[0], finish(model), limits);
    run.allowRateUnit();
    run.solve(Checkpoints.of(store, digest, options));
    return run.answer();
  }

  /** Policies need only the bound, so for them too the first optimum is enough. */
  private static Finish finish(RoutingModel model) {
    return model.routing().policies().isPresent() ? Finish.RAW : model.finish();
  }

  /** Solves under a condition, on the shards as they were built. */
  public RoutingRun solve(Condition condition, Finish finish, Limits limits) {
    Period period = condition.period();
    if (period != null || hasPeriod) {
      subproblems.change(subproblem -> subproblem.setVolumes(period));
    }
    hasPeriod = period != null;
    return solve(model.topology().numbers(condition.scenario().links()), finish, limits, null);
  }

  /** Solves with more links down. */
  public RoutingRun solve(
      int[] down, Finish finish, Limits limits, @Nullable Checkpoints checkpoints) {
    RoutingRun run = run(down, finish, limits);
    run.solve(checkpoints);
    return run;
  }

  private RoutingRun run(int[] down, Finish finish, Limits limits) {
    return new RoutingRun(
        subproblems,
        model,
        nodes,
        Formulation.first(model, down),
        options,
        earlier,
        finish,
        limits);
  }
}
