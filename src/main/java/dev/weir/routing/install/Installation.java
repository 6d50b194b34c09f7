package dev.weir.routing.install;

import dev.weir.engine.Shards;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Objective;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.DemandFlows;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.stages.Incumbent;
import dev.weir.routing.stages.Solve;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * Makes a solved routing fit to install: first sparse, and then rounded where that is asked for.
 */
public final class Installation {
  /** With more paths or demands to work on than this, the driver does not take them all. */
  public static final int MOST_COLLECTED = 300_000;

  /**
   * An earlier rounded routing gives way to one that is this much shorter, or carries so much more.
   */
  private static final double WORTH_MOVING = 1.05;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final Incumbent answer;
  private final Solve solve;
  private final int mostCollected;
  private FlowTotals flows;

  /** Starts from the shards' kept flows, whose figures {@code answer} has and goes on having. */
  public Installation(Solve solve, Incumbent answer, int mostCollected) {
    this.solve = solve;
    this.subproblems = solve.subproblems();
    this.model = solve.model();
    this.topology = solve.topology();
    this.mostCollected = mostCollected;
    this.answer = answer;
    this.flows = FlowTotals.of(subproblems, subproblem -> subproblem.kept());
  }

  public FlowTotals flows() {
    return flows;
  }

  public boolean isSparse() {
    return flows.extraPaths() <= topology.links();
  }

  /** Gives {@link SpareCapacity} to the demands that are cut; returns whether any got some. */
  public boolean fill(BooleanSupplier stop) {
    if (!model.objective().fillsSpareCapacity() || model.isPaperForm()) {
      return false;
    }
    SpareCapacity spare = new SpareCapacity(model, topology, flows.loads());
    // A demand that has passed the test of fairness has a full link on every route.
    DemandFlows.Filter untested =
        solve.isStronglyFair() ? DemandFlows::isLinear : (subproblem, d) -> true;
    List<DemandFlows> cut =
        DemandFlows.collectCut(
            subproblems,
            untested,
            spare.full(),
            SpareCapacity.MARGIN,
            1 + mostCollected / subproblems.count());
    double before = flows.carried();

    if (!cut.isEmpty()) {
      spare.give(cut, stop);
      change(
          filled -> answer.isFeasible(filled.loads()),
          subproblem -> DemandFlows.putBack(subproblem, cut));
    }
    return flows.carried() > before;
  }

  /** Merges what splits the {@link Crossover} can; returns false if it was stopped first. */
  public boolean sparsify(BooleanSupplier stop) {
    Objective objective = model.objective();
    double ceiling = objective.ceiling(topology, flows.loads());
    DoubleFunction<double[]> room =
        share ->
            topology.each(
                l ->
                    objective.fixesLoad(topology, l)
                        ? 0
                        : !topology.isPriced(l)
                            ? topology.limit()[l]
                            : Math.max(0, ceiling * topology.limit()[l] - flows.loads()[l])
                                * share);
    if (flows.extraPaths() > mostCollected) {
      double[] own = room.apply(1.0 / subproblems.count());
      change(
          this::isOptimal,
          subproblem -> {
            List<DemandFlows> split = DemandFlows.of(subproblem, DemandFlows::isSplit);
            Crossover.run(split, subproblem.topology().length(), own, () -> false);
            return DemandFlows.putBack(subproblem, split);
          });
    }
    if (flows.extraPaths() == 0 || flows.extraPaths() > mostCollected) {
      return true;
    }
    List<DemandFlows> split = DemandFlows.collect(subproblems, DemandFlows::isSplit);
    boolean finished = Crossover.run(split, topology.length(), room.apply(1), stop);
    change(this::isOptimal, subproblem -> DemandFlows.putBack(subproblem, split));

    return finished;
  }

  /**
   * Empties the extra paths that carry least. Among millions of demands the crossover leaves too
   * many, but then each counts for so little that the gap has room for its loss.
   */
  public void emptySmallest() {
    if (isSparse() || flows.extraPaths() > mostCollected || model.hasClasses()) {
      return;
    }
    List<DemandFlows> demands = DemandFlows.collect(subproblems, DemandFlows::isSplit);
    long count = flows.extraPaths() - topology.links();

    record Extra(DemandFlows flows, int path, int fullest) {}
    List<Extra> extras = new ArrayList<>();

    for (DemandFlows each : demands) {
      int fullest = SplitExchange.fullestBut(each, -1);
      for (int p = 0; p < each.rates().length; p++) {
        if (p != fullest && each.rates()[p] > 0 && each.rates()[p] < each.limits()[p]) {
          extras.add(new Extra(each, p, fullest));
        }
      }
    }
    extras.sort(Comparator.comparingDouble(extra -> extra.flows.rates()[extra.path]));

    for (Extra extra : extras.subList(0, (int) Math.min(count, extras.size()))) {
      double[] rates = extra.flows.rates();
      if (model.objective().fixesVolumes()) {
        extra.flows.setRate(extra.fullest, rates[extra.fullest] + rates[extra.path]);
      }
      extra.flows.setRate(extra.path, 0);
    }
    change(
        fewer -> isOptimal(fewer) && solve.isFair(answer.prices()),
        subproblem -> DemandFlows.putBack(subproblem, demands));
  }

  private boolean isOptimal(FlowTotals other) {
    return answer.gap(other) <= Math.max(solve.tolerance(), answer.gap());
  }

  /** Limits the paths and shares; changes nothing if no feasible way is found. */
  public void round(BooleanSupplier stop) {
    if (flows.unrounded() == 0) {
      return;
    }
    int every = (int) (1 + solve.offered().routed() / mostCollected);
    List<DemandFlows> some =
        DemandFlows.collect(
            subproblems, (subproblem, d) -> d % every == 0 || DemandFlows.isSplit(subproblem, d));
    List<DemandFlows> changed = Rounding.run(model, topology, answer, some, stop);
    change(this::isInstallable, subproblem -> DemandFlows.putBack(subproblem, changed));
  }

  /**
   * Goes back from a new rounding to the earlier result's flows, if they are no worse than it, or
   * just as good as they were. Rounding is a search, and its luck is no reason to move traffic.
   */
  public void preferEarlier(double earlierGap) {
    change(
        earlier -> {
          double gap = answer.gap(earlier);
          boolean good =
              gap <= Math.max(solve.tolerance(), answer.gap())
                  || Math.abs(gap - earlierGap) <= solve.tolerance() * (1 + earlierGap);
          boolean near =
              topology.length(earlier.loads()) <= WORTH_MOVING * topology.length(flows.loads())
                  && flows.carried() <= WORTH_MOVING * earlier.carried();
          return isInstallable(earlier) && (!isInstallable(flows) || (good && near));
        },
        FlowTotals::earlier);
  }

  private boolean isInstallable(FlowTotals some) {
    return some.unrounded() == 0 && some.misfits() == 0 && answer.isFeasible(some.loads());
  }

  /** Scales every flow down until no link is over a share of its limit. */
  public void scaleDown(double factor) {
    change(
        scaled -> true,
        subproblem -> Arrays.stream(subproblem.kept()).map(rate -> rate * factor).toArray());
  }

  /** Makes other flows the answer, if they pass a test. */
  public void change(Predicate<FlowTotals> test, FlowTotals.Choice choice) {
    flows = answer.offer(choice, test).orElse(flows);
  }
}
