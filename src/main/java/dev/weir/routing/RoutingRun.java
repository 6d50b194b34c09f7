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
import dev.weir.routing.install.Finishing;
import dev.weir.routing.objective.Finish;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.ClassTotals;
import dev.weir.routing.shard.Detours;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.OfferedLoad;
import dev.weir.routing.shard.PathSearch;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.shard.ShortestPathBaseline;
import dev.weir.routing.stages.Incumbent;
import dev.weir.routing.stages.RoutingProblem;
import dev.weir.routing.stages.Solve;
import dev.weir.solver.Checkpoints;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.table.Located;
import dev.weir.table.Node;
import dev.weir.table.Scenario;
import dev.weir.table.answer.Outcome;
import dev.weir.table.answer.RoutingAnswer;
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
  private final Formulation first;
  private final Options options;
  private final @Nullable WarmStart earlier;
  private final Finish finish;
  private final Limits limits;
  private final List<String> warnings = new ArrayList<>();
  private final Map<String, Object> details = new LinkedHashMap<>();
  private boolean mayChooseUnit;
  private @Nullable OfferedLoad offered;
  private @Nullable RoutingAnswer answer;

  RoutingRun(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      List<Node> nodes,
      Formulation first,
      Options options,
      @Nullable WarmStart earlier,
      Finish finish,
      Limits limits) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = model.topology().without(first.down());
    this.nodes = nodes;
    this.first = first;
    this.options = options;
    this.earlier = earlier;
    this.finish = finish;
    this.limits = limits;
  }

  public RoutingAnswer answer() {
    return Objects.requireNonNull(answer);
  }

  private OfferedLoad offered() {
    return Objects.requireNonNull(offered);
  }

  /**
   * Lets the utilities take rates in a unit of the run's own, where its objective is compared with
   * no other.
   */
  void allowRateUnit() {
    mayChooseUnit = !model.routing().hasPower() && !model.isPaperForm();
  }

  void solve(@Nullable Checkpoints checkpoints) {
    Formulation formulation = first;
    subproblems.change(subproblem -> subproblem.reset(formulation));

    if (finish == Finish.RAW
        && first.down().length > 0
        && model.paths().grows()
        && subproblems.count() == 1) {
      subproblems.change(Detours::place);
    }
    Status cutShort = PathSearch.run(subproblems, model, limits);
    offered = OfferedLoad.of(subproblems, topology);
    if (mayChooseUnit) {
      setRateUnit(offered.rateUnit());
    }

    // Where paths are missing, only prices of 0 prove a bound over them all.
    double[] prices =
        cutShort == null && earlier != null ? earlier.prices(topology) : new double[0];
    Solve solve =
        new Solve(subproblems, model, topology, offered, options.tolerance(), finish, prices);
    RoutingProblem problem = new RoutingProblem(solve, first);
    Outcome outcome;

    if (offered.endless() > 0) {
      outcome = unbounded();
    } else {
      problem.open();
      Loop loop = new Loop(problem, options, checkpoints, limits);
      outcome = cutShort == null ? loop.run() : loop.judgeStart(cutShort);
    }

    Finishing finishing = new Finishing(solve, problem, limits);
    answer = report(finishing.run(outcome, earlier), finishing, problem.classProofs());
  }

  private void setRateUnit(double unit) {
    if (unit != 1) {
      subproblems.change(subproblem -> subproblem.setRateUnit(unit));
      details.put("rate_unit", unit);
      warnings.add(
          String.format(
              Locale.ROOT,
              "At this fairness the utilities would leave the range of a double, so they take rates in units of %.0e. That multiplies the objective, the bound and the prices by a constant, and changes no rate.",
              unit));
    }
  }

  private Outcome unbounded() {
    Progress none = new Progress(0, limits.seconds(), Double.NaN, Double.NaN, Double.NaN, 0);
    warnings.add(
        "A demand with no volume has a route of infinite capacity, so its rate has no limit. Give the demand a volume, or a link on the route a capacity.");
    return new Outcome(
        Status.UNBOUNDED, none, new Outcome.Size(0, 0, 0), List.of(none), List.of(), Map.of());
  }

  /** Adds what only routing knows to the loop's outcome. */
  private RoutingAnswer report(
      Outcome outcome, Finishing finished, List<ClassTotals.Proof> proofs) {
    Incumbent best = finished.answer();
    FlowTotals flows = finished.flows();
    double[] prices = best.prices();
    List<double[]> pricesByClass =
        proofs.isEmpty()
            ? List.of(prices)
            : proofs.stream().map(ClassTotals.Proof::prices).toList();
    Totals closing = subproblems.run(new AnswerRows.Closing(prices, isAnyDown()));
    ShortestPathBaseline baseline = ShortestPathBaseline.of(subproblems, topology);
    details.put("bound_kind", model.paths().name().toLowerCase(Locale.ROOT));
    details.put("unrouted_demands", offered().unrouted());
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
    List<RoutingFigures.ClassFigures> classes =
        ClassRows.of(subproblems, model, topology, finished.classes(), proofs);
    classes.stream()
        .filter(each -> each.shutOut() > 0)
        .map(ClassRows::shutOutWarning)
        .forEach(warnings::add);
    if (offered().weightRange() * options.tolerance() > 1 && !model.hasClasses()) {
      warnings.add(
          String.format(
              Locale.ROOT,
              "The largest weight is %.3g times the least, so the gap says little of the lightest demands. For strict priority, with a bound for each class, use --classes.",
              offered().weightRange()));
    }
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
        baseline.beside(AnswerRows.loads(model, topology, best, closing.maxima()[0])),
        subproblems.read((subproblem, out) -> AnswerRows.rates(subproblem, pricesByClass, out)),
        wanted -> subproblems.read((subproblem, out) -> new FlowRows(subproblem).read(wanted, out)),
        new RoutingFigures(
            baseline.offered(),
            flows.carried(),
            RoutingProblem.finite(topology.length(flows.loads()) / baseline.shortestLength()),
            flows.splitDemands(),
            baseline.peak(),
            classes));
  }

  private boolean isAnyDown() {
    return Arrays.stream(topology.limit()).anyMatch(limit -> limit == 0);
  }

  private void warnOfUnrouted(LimitsInUse routeLimits) {
    long unrouted = offered().unrouted();
    boolean none = offered().routed() == 0;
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
    long routed = offered().routed();
    long rates = model.objective().fixesVolumes() ? 0 : routed;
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
    double routed = solved.figures().offered() - offered().unroutedVolume();
    Service service =
        model.objective().fixesVolumes() || solved.figures().carried() >= routed
            ? Service.UNKNOWN
            : Service.of(subproblems, topology, topology.each(l -> solved.loads().get(l).price()));
    Map<String, Double> byClass = new LinkedHashMap<>();
    solved.figures().classes().forEach(each -> byClass.put(each.name(), each.carried()));
    return new ScenarioResult(
        scenario.name(),
        scenario.links(),
        solved.outcome().status(),
        offered().unrouted(),
        offered().unroutedVolume(),
        solved.figures().carried(),
        last.objective(),
        last.bound(),
        busiest,
        solved.figures().baselinePeakUtilization(),
        prices,
        service.leastPeak(),
        service.leastServed(),
        byClass);
  }
}
