package dev.weir.routing;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.ScenarioResult;
import dev.weir.Status;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.model.RoutingFigures;
import dev.weir.routing.graph.LimitsInUse;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.graph.Unrouted;
import dev.weir.routing.input.WarmStart;
import dev.weir.routing.install.Installation;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.objective.Stage;
import dev.weir.routing.shard.Detours;
import dev.weir.routing.shard.FairnessTest;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.OfferedLoad;
import dev.weir.routing.shard.PathSearch;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.shard.ShortestPathBaseline;
import dev.weir.routing.stages.DualityGap;
import dev.weir.routing.stages.RoutingProblem;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Outcome;
import dev.weir.table.RoutingAnswer;
import dev.weir.table.Scenario;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * One solve of a routing: find the paths, run the loop, make the flows fit to install, and report.
 */
public final class RoutingRun {

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final List<Node> nodes;
  private final Stage first;
  private final Options options;
  private final @Nullable WarmStart earlier;
  private final boolean raw;
  private final Limits limits;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Object> details = new LinkedHashMap<>();
  private double[] offered = new double[0];
  private @Nullable RoutingAnswer answer;

  RoutingRun(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      List<Node> nodes,
      Stage first,
      Options options,
      @Nullable WarmStart earlier,
      boolean raw,
      Limits limits) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = model.topology().without(first.down());
    this.nodes = nodes;
    this.first = first;
    this.options = options;
    this.earlier = earlier;
    this.raw = raw;
    this.limits = limits;
  }

  public RoutingAnswer answer() {
    return Objects.requireNonNull(answer);
  }

  /** Returns one of the sums of {@link OfferedLoad}. */
  private double offered(int sum) {
    return offered[topology.links() + sum];
  }

  void solve(@Nullable Checkpoints checkpoints) {
    Stage stage = first;
    subproblems.change(subproblem -> subproblem.reset(stage));
    if (raw && first.down().length > 0 && model.paths().grows() && subproblems.count() == 1) {
      subproblems.change(Detours::place);
    }
    Status cutShort = PathSearch.run(subproblems, model, limits);
    offered = subproblems.run(new OfferedLoad()).sums();
    // Where paths are missing, only prices of 0 prove a bound over them all.
    RoutingProblem problem =
        new RoutingProblem(
            subproblems,
            model,
            first,
            cutShort == null && earlier != null ? earlier.prices() : null,
            options.tolerance(),
            raw);
    Outcome outcome;
    if (offered(OfferedLoad.ENDLESS) > 0) {
      outcome = unbounded();
    } else {
      problem.open(offered);
      Loop loop = new Loop(problem, options, checkpoints, limits);
      outcome = cutShort == null ? loop.run() : loop.judgeStart(cutShort);
    }
    double looped = limits.seconds();
    DualityGap gap = problem.close();
    Installation installation = new Installation(subproblems, model, topology, gap);
    Status status = outcome.status();
    Progress last = outcome.last();
    if (problem.stage().goal() == Stage.Goal.FIT) {
      status = scaleToFit(status, gap, installation);
    } else if (!raw && !Double.isNaN(last.objective()) && status != Status.STOPPED) {
      status = install(status, problem, gap, installation);
    }
    boolean known = !Double.isNaN(last.objective());
    double sign = model.carriesAll() ? -1 : 1;
    last =
        new Progress(
            last.iteration(),
            last.seconds() + limits.seconds() - looped,
            known ? RoutingProblem.finite(sign * gap.value()) : Double.NaN,
            known ? RoutingProblem.finite(sign * gap.bound()) : last.bound(),
            known ? RoutingProblem.finite(gap.gap()) : Double.NaN,
            gap.violation(gap.loads()));
    answer =
        report(
            new Outcome(
                status,
                last,
                outcome.size(),
                outcome.history(),
                outcome.warnings(),
                outcome.details()),
            gap,
            installation.flows());
  }

  private Outcome unbounded() {
    Progress none = new Progress(0, limits.seconds(), Double.NaN, Double.NaN, Double.NaN, 0);
    warnings.add(
        "A demand with no volume has a route of infinite capacity, so its rate has no limit. Give the demand a volume, or a link on the route a capacity.");
    return new Outcome(
        Status.UNBOUNDED, none, new Outcome.Size(0, 0, 0), List.of(none), List.of(), Map.of());
  }

  /** The run has ended before the volumes were found to fit, so the flows are those that do. */
  private Status scaleToFit(Status ended, DualityGap gap, Installation installation) {
    double share = Math.min(1, 1 / topology.peak(gap.loads()));
    boolean proven = -gap.bound() > model.objective().mostPeak();
    installation.scaleDown(share);
    details.put("share_that_fits", share);
    warnings.add(
        String.format(
            Locale.ROOT,
            proven
                ? "The traffic does not fit: %.2f%% of every volume would. The flows are scaled down to that."
                : "The run ended while it looked for room. The flows carry %.2f%% of every volume.",
            Math.floor(1e4 * share) / 100));
    return proven && ended != Status.STOPPED ? Status.INFEASIBLE : ended;
  }

  private Status install(
      Status ended, RoutingProblem problem, DualityGap gap, Installation installation) {
    Status status = ended;
    if (ended == Status.OPTIMAL) {
      status = sparsify(problem, installation);
    } else {
      if (!problem.isShort()) {
        // A stage that was cut short may have worse flows than the one before it.
        installation.change(
            flows -> gap.gap(flows) < gap.gap(),
            subproblem ->
                subproblem.previous().length > 0 ? subproblem.previous() : subproblem.kept());
      }
      warnings.add(
          "The run ended before it had made the routes short and sparse. The flows are feasible.");
    }
    return RoutingModel.isRounded(model.routing()) ? round(status, gap, installation) : status;
  }

  private Status sparsify(RoutingProblem problem, Installation installation) {
    if (!problem.isShort()) {
      warnings.add(
          "The routing is optimal, but it was not shown to be within 1% of the shortest such routing.");
    }
    if (problem.isSteady() && installation.isSparse()) {
      return Status.OPTIMAL;
    }
    if (!installation.sparsify(options.tolerance(), () -> limits.reached(0) != null)) {
      warnings.add("The routing is optimal, but the limit came before its splits were merged.");
      return Objects.requireNonNull(limits.reached(0));
    }
    if (!installation.isSparse()) {
      warnings.add("The routing is optimal, but it has more extra paths than there are links.");
    }
    return Status.OPTIMAL;
  }

  private Status round(Status ended, DualityGap gap, Installation installation) {
    double tolerance = options.tolerance();
    installation.round((long) offered(OfferedLoad.ROUTED));
    if (earlier != null) {
      installation.preferEarlier(earlier.roundingGap(), tolerance);
    }
    if (installation.flows().unrounded() > 0) {
      warnings.add(
          "No way was found to carry every volume within the limits on paths and shares. Allow more paths or units.");
      return ended == Status.OPTIMAL ? Status.ITERATION_LIMIT : ended;
    }
    boolean optimal =
        gap.gap() <= tolerance
            && FairnessTest.passes(subproblems, model.routing(), gap.prices(), tolerance);
    return ended == Status.OPTIMAL && !optimal ? Status.ROUNDED : ended;
  }

  /** Adds what only routing knows to the loop's outcome. */
  private RoutingAnswer report(Outcome outcome, DualityGap gap, FlowTotals flows) {
    double[] prices = gap.prices();
    Totals closing = subproblems.run(new AnswerRows.Closing(prices, isAnyDown()));
    ShortestPathBaseline baseline = ShortestPathBaseline.of(subproblems, topology);
    details.put("bound_kind", model.paths().name().toLowerCase(Locale.ROOT));
    details.put("unrouted_demands", (long) offered(OfferedLoad.UNROUTED));
    if (flows.unrounded() > 0) {
      warnings.add(
          "The flows are not rounded: the limits on paths and shares are broken by "
              + flows.unrounded()
              + (flows.unrounded() == 1 ? " demand." : " demands."));
    }
    LimitsInUse routeLimits =
        subproblems
            .<LimitsInUse>read(
                (subproblem, out) -> out.accept(LimitsInUse.of(subproblem.demands().limits())))
            .collect()
            .stream()
            .reduce(LimitsInUse.NONE, LimitsInUse::and);
    warnings.addAll(routeLimits.warnings(topology));
    warnOfUnrouted(routeLimits);
    if (outcome.status() == Status.NUMERICAL_ERROR) {
      warnings.add(
          "The numbers left the range of a double. Lower the fairness, or give capacities and volumes in a unit that brings them near 1.");
    }
    if (earlier != null) {
      details.put("moved_traffic", closing.sums()[0]);
    }
    return new RoutingAnswer(
        outcome.with(size((long) closing.sums()[1], (long) closing.sums()[2]), warnings, details),
        model.routing(),
        nodes,
        baseline.beside(AnswerRows.loads(model, topology, gap, closing.maxima()[0])),
        subproblems.read((subproblem, out) -> AnswerRows.rates(subproblem, prices, out)),
        wanted -> subproblems.read((subproblem, out) -> AnswerRows.flows(subproblem, wanted, out)),
        new RoutingFigures(
            baseline.offered(),
            flows.carried(),
            RoutingProblem.finite(topology.length(flows.loads()) / baseline.shortestLength()),
            flows.splitDemands(),
            baseline.peak()));
  }

  private boolean isAnyDown() {
    return Arrays.stream(topology.limit()).anyMatch(limit -> limit == 0);
  }

  private void warnOfUnrouted(LimitsInUse routeLimits) {
    long unrouted = (long) offered(OfferedLoad.UNROUTED);
    boolean none = offered(OfferedLoad.ROUTED) == 0;
    List<String> names =
        unrouted == 0
            ? List.of()
            : Located.inOrder(
                subproblems.read(
                    (subproblem, out) -> AnswerRows.unrouted(subproblem, Unrouted.NAMED, out)));
    warnings.addAll(
        Unrouted.warnings(
            unrouted, names, none, !isAnyDown() && routeLimits.equals(LimitsInUse.NONE)));
  }

  /**
   * As in the paper's program: x and y, a row for each link and demand, and the links' variables.
   */
  private Outcome.Size size(long paths, long hops) {
    long routed = (long) offered(OfferedLoad.ROUTED);
    long rates = model.carriesAll() ? 0 : routed;
    long supply = model.objective().variables(topology);
    return new Outcome.Size(
        paths + rates + supply,
        topology.links() + routed,
        hops + paths + rates + (supply > 0 ? topology.links() : 0));
  }

  /** Returns the figures of a failure study's scenario, which this run has solved. */
  public ScenarioResult as(Scenario scenario) {
    RoutingAnswer solved = answer();
    Map<String, Double> prices = new LinkedHashMap<>();
    String busiest = "";
    double peak = 0;
    for (int l = 0; l < topology.links(); l++) {
      RoutingAnswer.Load row = solved.loads().get(l);
      if (row.price() > 0 && topology.limit()[l] > 0) {
        prices.put(row.link(), row.price());
      }
      busiest = row.utilization() > peak ? row.link() : busiest;
      peak = Math.max(peak, row.utilization());
    }
    Progress last = solved.outcome().last();
    return new ScenarioResult(
        scenario.name(),
        scenario.links(),
        solved.outcome().status(),
        (long) offered(OfferedLoad.UNROUTED),
        offered(OfferedLoad.UNROUTED_VOLUME),
        solved.figures().carried(),
        last.objective(),
        last.bound(),
        busiest,
        solved.figures().baselinePeakUtilization(),
        prices);
  }
}
