package dev.weir.routing.install;

import dev.weir.engine.Shards;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Objective;
import dev.weir.routing.objective.RoutingModel;
import dev.weir.routing.shard.DemandFlows;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.RoutingSubproblem;
import dev.weir.routing.stages.DualityGap;
import java.util.Arrays;
import java.util.List;
import java.util.function.BooleanSupplier;
import java.util.function.DoubleFunction;
import java.util.function.Predicate;

/**
 * Makes a solved routing fit to install: first sparse, and then rounded where that is asked for.
 */
public final class Installation {
  /** With more paths or demands to work on than this, the driver does not take them all. */
  private static final int MOST_COLLECTED = 300_000;

  /**
   * An earlier rounded routing gives way to one that is this much shorter, or carries so much more.
   */
  private static final double WORTH_MOVING = 1.05;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final DualityGap answer;
  private FlowTotals flows;

  /** Starts from the shards' kept flows, whose figures {@code answer} has and goes on having. */
  public Installation(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      Topology topology,
      DualityGap answer) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = topology;
    this.answer = answer;
    this.flows = FlowTotals.of(subproblems, subproblem -> subproblem.kept());
  }

  public FlowTotals flows() {
    return flows;
  }

  public boolean isSparse() {
    return flows.extraPaths() <= topology.links();
  }

  /** Merges what splits the {@link Crossover} can; returns false if it was stopped first. */
  public boolean sparsify(double tolerance, BooleanSupplier stop) {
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
    Predicate<FlowTotals> isOptimal =
        sparse -> answer.gap(sparse) <= Math.max(tolerance, answer.gap());
    if (flows.extraPaths() > MOST_COLLECTED) {
      double[] own = room.apply(1.0 / subproblems.count());
      change(
          isOptimal,
          subproblem -> {
            List<DemandFlows> split = DemandFlows.of(subproblem, DemandFlows::isSplit);
            Crossover.run(split, subproblem.topology().length(), own, () -> false);
            return DemandFlows.putBack(subproblem, split);
          });
    }
    if (flows.extraPaths() == 0 || flows.extraPaths() > MOST_COLLECTED) {
      return true;
    }
    List<DemandFlows> split = DemandFlows.collect(subproblems, DemandFlows::isSplit);
    boolean finished = Crossover.run(split, topology.length(), room.apply(1), stop);
    change(isOptimal, subproblem -> DemandFlows.putBack(subproblem, split));
    return finished;
  }

  /** Limits the paths and shares; changes nothing if no feasible way is found. */
  public void round(long routed) {
    if (flows.unrounded() == 0) {
      return;
    }
    int every = (int) (1 + routed / MOST_COLLECTED);
    List<DemandFlows> some =
        DemandFlows.collect(
            subproblems, (subproblem, d) -> d % every == 0 || DemandFlows.isSplit(subproblem, d));
    List<DemandFlows> changed = Rounding.run(model, topology, answer, some);
    change(this::isInstallable, subproblem -> DemandFlows.putBack(subproblem, changed));
  }

  /**
   * Goes back from a new rounding to the earlier result's flows, if they are no worse than it, or
   * just as good as they were. Rounding is a search, and its luck is no reason to move traffic.
   */
  public void preferEarlier(double earlierGap, double tolerance) {
    change(
        earlier -> {
          double gap = answer.gap(earlier);
          boolean good =
              gap <= Math.max(tolerance, answer.gap())
                  || Math.abs(gap - earlierGap) <= tolerance * (1 + earlierGap);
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
    FlowTotals changed = FlowTotals.of(subproblems, choice);
    boolean passes = test.test(changed);
    if (passes) {
      answer.keep(changed);
      flows = changed;
    }
    subproblems.change(subproblem -> subproblem.settle(passes));
  }
}
