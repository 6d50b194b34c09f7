package dev.weir.routing.upgrade;

import dev.weir.Method;
import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import dev.weir.engine.Engine;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.InputException;
import dev.weir.model.Link;
import dev.weir.model.Upgrade;
import dev.weir.routing.Router;
import dev.weir.routing.block.Gains;
import dev.weir.routing.input.DemandSharding;
import dev.weir.routing.input.ShardRows;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.table.CheckpointStore;
import dev.weir.table.Located;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Period;
import dev.weir.table.Scenario;
import dev.weir.table.Series;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.UpgradeAnswer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cheapest capacity that carries all traffic in every condition. It finds room within
 * every max_added, runs the loop on the {@link UpgradeProblem}, and then looks for whole modules.
 */
public final class Planner {
  /** Each condition keeps a few dozen numbers for a link, and at least three for a demand. */
  static final long MOST_CONDITIONS = 1_000_000;

  /** Every shard holds all the demands. */
  static final long MOST_DEMANDS = 10_000_000;

  /** The limits are looked at between passes that look for room, each of so many iterations. */
  private static final long ROOM_ITERATIONS = 200;

  /** A warm start gives each condition so many iterations to find its way into the earlier plan. */
  private static final long WARM_ITERATIONS = 100;

  /** Whole modules are not searched for once they are proven this near the best. */
  private static final double NEAR_ENOUGH = 0.005;

  private final NetworkInput input;
  private final Upgrade terms;
  private final Options options;
  private final UpgradeModel model;
  private final Gains gains;
  private final Shards<UpgradeSubproblem> subproblems;
  private final String digest;

  /**
   * Reads and checks the network, and builds the shards.
   *
   * @param series the input's periods, or null for the input's own volumes
   * @param scenarios the first has no failure
   */
  public Planner(
      Engine engine,
      NetworkInput input,
      @Nullable Series series,
      List<Scenario> scenarios,
      Upgrade terms,
      Options options) {
    List<Period> periods = series == null ? List.of() : Period.of(engine, series);
    check(input, (long) scenarios.size() * Math.max(1, periods.size()), options);
    this.input = input;
    this.terms = terms;
    this.options = options;
    this.gains = Gains.of(links(input), Outages.of(input).pairs(), terms.module());
    NetworkInput fullest = fullest(input, gains);
    RoutingModel routing =
        RoutingModel.of(engine, fullest, terms.routing().withHeadroom(0), options.method());
    DemandSharding sharding = new DemandSharding(engine, fullest, routing);
    if (sharding.countDemands() > MOST_DEMANDS) {
      throw new InputException(
          "an upgrade takes at most " + MOST_DEMANDS + " demands; add up those with the same ends");
    }
    Parts<ShardRows> rows = sharding.shard(null, 1);
    this.model =
        new UpgradeModel(
            routing,
            ShardRows.merged(rows.collect()),
            gains,
            List.copyOf(scenarios),
            List.copyOf(periods),
            terms.routing().headroom());
    int shards = Math.min(model.conditions(), options.partitions().orElse(engine.parallelism()));
    this.digest =
        options.checkpointFolder().isPresent()
            ? model.digest(Router.digest(fullest, routing, rows), terms.module(), shards)
            : "";
    Engine.Shared<UpgradeModel> shared = engine.share(model);
    List<Engine.Source<UpgradeSubproblem>> sources = new ArrayList<>();
    for (int shard = 0; shard < shards; shard++) {
      int index = shard;
      sources.add(out -> out.accept(new UpgradeSubproblem(shared.get(), index, shards)));
    }
    this.subproblems = engine.hold(engine.parts(sources));
  }

  private static void check(NetworkInput input, long conditions, Options options) {
    input.requireUpgradeTerms();
    if (input.routes() != null) {
      throw new InputException("an upgrade routes over all routes; leave the given paths out");
    }
    if (options.method() != Method.RESTARTED) {
      throw new InputException("an upgrade finds its own paths, which only the default method can");
    }
    if (conditions > MOST_CONDITIONS) {
      throw new InputException(
          "the scenarios times the periods make "
              + conditions
              + " conditions, and an upgrade takes at most "
              + MOST_CONDITIONS
              + "; keep to the busiest periods");
    }
  }

  private static List<Link> links(NetworkInput input) {
    return input.links().stream().map(Located::value).toList();
  }

  /** Returns the network with all that may be added, in which a link that can be built is up. */
  private static NetworkInput fullest(NetworkInput input, Gains gains) {
    double[] most = gains.capacities(gains.most());
    List<Located<Link>> links = new ArrayList<>();
    for (Located<Link> link : input.links()) {
      links.add(new Located<>(link.value().withCapacity(most[links.size()]), link.place()));
    }
    return input.withLinks(links);
  }

  /** Solves, once. */
  public UpgradeAnswer solve(
      UpgradeAnswer.@Nullable Earlier earlier, @Nullable CheckpointStore store) {
    Limits limits = new Limits(options);
    Checkpoints checkpoints = Checkpoints.of(store, digest, options);
    PlanRows rows = new PlanRows(subproblems, model, input);
    Status noRoom = findRoom(limits);
    if (noRoom != null) {
      Progress none = new Progress(0, limits.seconds(), Double.NaN, Double.NaN, Double.NaN, 0);
      Outcome outcome =
          new Outcome(noRoom, none, new Outcome.Size(0, 0, 0), List.of(none), List.of(), Map.of());
      return rows.answer(outcome, terms, input.nodes(), new double[0]);
    }
    UpgradeProblem problem =
        new UpgradeProblem(subproblems, gains, begin(earlier), options.tolerance());
    Loop loop = new Loop(problem, options, checkpoints, limits);
    Outcome outcome = loop.run();
    if (terms.module() == 0 || problem.plan().length == 0) {
      return rows.answer(outcome, terms, input.nodes(), problem.plan());
    }
    if (checkpoints != null && outcome.status() == Status.OPTIMAL) {
      // The search for modules is not saved: a run that is resumed does it again.
      checkpoints.save(outcome.last().iteration(), loop, subproblems.save());
    }
    double looped = limits.seconds();
    ModuleSearch search = new ModuleSearch(subproblems, gains, terms.module(), problem.plan());
    Status limit =
        outcome.status() == Status.OPTIMAL
            ? search.run(problem.bound() * (1 + NEAR_ENOUGH), limits)
            : outcome.status();
    return rows.answer(
        inModules(outcome, gains.costOf(search.plan()), limit, limits.seconds() - looped),
        terms,
        input.nodes(),
        search.plan());
  }

  /**
   * Returns null once every condition fits within every max_added, or else why there is no plan.
   */
  private @Nullable Status findRoom(Limits limits) {
    if (Arrays.stream(gains.most()).allMatch(Double::isInfinite)) {
      return null;
    }
    for (long spent = 0; ; ) {
      long iterations = ROOM_ITERATIONS + spent / 2;
      double[] found =
          subproblems
              .run(
                  subproblem -> {
                    Totals totals = new Totals(2, 0);
                    for (PlannedCondition condition : subproblem.conditions()) {
                      condition
                          .findRoom(iterations)
                          .ifPresent(fit -> totals.sums()[fit.isProof() ? 0 : 1]++);
                    }
                    return totals;
                  })
              .sums();
      if (found[0] > 0 || found[1] == 0) {
        return found[0] > 0 ? Status.INFEASIBLE : null;
      }
      spent += iterations;
      Status limit = limits.reached(spent);
      if (limit != null) {
        return limit;
      }
    }
  }

  /** Starts the blocks, from an earlier plan if there is one, and returns the first gains. */
  private double[] begin(UpgradeAnswer.@Nullable Earlier earlier) {
    double[] start = new double[gains.count()];
    HashMap<List<String>, Map<String, Double>> prices = new HashMap<>();
    if (earlier != null) {
      for (int l = 0; l < gains.links(); l++) {
        int g = gains.ofLink()[l];
        double added = earlier.added().getOrDefault(input.links().get(l).value().name(), 0.0);
        start[g] = Math.min(gains.most()[g], Math.max(start[g], added));
      }
      prices.putAll(earlier.prices());
      subproblems.run(new ModuleSearch.Attempt(gains.capacities(start), WARM_ITERATIONS));
    }
    subproblems.change(subproblem -> subproblem.begin(prices));
    return start;
  }

  private Outcome inModules(Outcome any, double cost, @Nullable Status limit, double seconds) {
    double bound = any.last().bound();
    double gap = UpgradeProblem.gap(cost, bound);
    return new Outcome(
        limit != null ? limit : gap <= options.tolerance() ? Status.OPTIMAL : Status.ROUNDED,
        new Progress(any.last().iteration(), any.last().seconds() + seconds, cost, bound, gap, 0),
        any.size(),
        any.history(),
        any.warnings(),
        any.details());
  }
}
