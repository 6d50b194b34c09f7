package dev.weir.routing.upgrade;

import dev.weir.Status;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.block.Gains;
import dev.weir.solver.Limits;
import dev.weir.table.Located;
import java.io.Serializable;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Turns a plan into whole modules. Rounding it up fits, and then Benders' method looks for cheaper
 * plans: {@link Covering} proposes one that meets the cuts so far, every condition tries to {@link
 * Fit} into it, and each that cannot gives a new cut. The best plan so far always fits.
 */
final class ModuleSearch {
  /** The search has mostly ended long before; this only limits its time on a large network. */
  private static final int MOST_ROUNDS = 100;

  /** The multiplications for one proposal. On rf1755, proposals take 2% of the run. */
  private static final long SEARCH_WORK = 200_000_000;

  /** A condition that is not decided in so many iterations is nearly exactly full. */
  private static final int FIT_ITERATIONS = 1000;

  /** After so many misses, proposals only add to the last, so that a limit finds a good plan. */
  private static final int PATIENCE = 8;

  /** A condition that was neither fitted nor proven not to fit asks for so many modules more. */
  private static final double DOUBT = 0.01;

  private final Shards<UpgradeSubproblem> subproblems;
  private final Gains gains;
  private final double module;
  private final double[] most;
  private final Covering covering;
  private double[] best;

  /** Starts from a plan that the shards' kept flows fit. */
  ModuleSearch(Shards<UpgradeSubproblem> subproblems, Gains gains, double module, double[] plan) {
    this.subproblems = subproblems;
    this.gains = gains;
    this.module = module;
    this.most = gains.each(g -> Math.rint(gains.most()[g] / module));
    this.covering = new Covering(gains.each(g -> module * gains.cost()[g]), most);
    this.best = gains.modulesFor(plan, module);
  }

  /** Returns the best plan's gains. */
  double[] plan() {
    return amounts(best);
  }

  private double[] amounts(double[] modules) {
    return gains.each(g -> module * modules[g]);
  }

  /**
   * Searches, and returns the limit that cut that short, if any.
   *
   * @param enough a cost at which to stop
   */
  @Nullable Status run(double enough, Limits limits) {
    cuts(PlannedCondition::prices, new double[gains.count()]).forEach(covering::add);
    double[] proposal = best;
    int failures = 0;
    for (int round = 0; round < MOST_ROUNDS && gains.costOf(plan()) > enough; round++) {
      double cost = gains.costOf(plan());
      Status reached = limits.reached(0);
      if (reached != null) {
        return reached;
      }
      double budget = cost * (1 - Covering.LEAST_SAVING);
      Optional<double[]> next = Optional.empty();
      if (failures >= PATIENCE) {
        next = covering.search(proposal, budget, SEARCH_WORK);
        failures = next.isPresent() ? failures : 0;
      }
      next =
          next.isPresent() ? next : covering.search(new double[best.length], budget, SEARCH_WORK);
      if (next.isEmpty()) {
        break;
      }
      proposal = next.get();
      failures = attempt(proposal) ? 0 : failures + 1;
    }
    return null;
  }

  /** Returns whether a proposal fits. If not, what its flows need may yet be the best plan. */
  private boolean attempt(double[] proposal) {
    double[] capacities = gains.capacities(amounts(proposal));
    Totals totals = subproblems.run(new Attempt(capacities, FIT_ITERATIONS));
    double[] needed = gains.modulesFor(totals.maxima(), module);
    if (gains.costOf(needed) < gains.costOf(best)
        && IntStream.range(0, needed.length).allMatch(g -> needed[g] <= most[g])) {
      best = needed;
      subproblems.change(
          subproblem -> subproblem.conditions().forEach(PlannedCondition::keepAttempt));
    }
    if (totals.sums()[0] > 0) {
      for (Cut cut : cuts(PlannedCondition::objection, proposal)) {
        covering.add(cut.isBrokenBy(proposal) ? cut : cut.raisedBy(DOUBT - cut.lacking(proposal)));
      }
    }
    return totals.sums()[0] == 0;
  }

  private interface Prices extends Serializable {
    double[] of(PlannedCondition condition);
  }

  /** Returns each condition's cut that some modules break most. */
  private List<Cut> cuts(Prices prices, double[] modules) {
    double size = module;
    return Located.inOrder(
        subproblems.<Located<Cut>>read(
            (subproblem, out) -> {
              for (PlannedCondition each : subproblem.conditions()) {
                Cut.of(each, prices.of(each), subproblem.model().gains(), size, modules)
                    .ifPresent(cut -> out.accept(new Located<>(cut, each.number())));
              }
            }));
  }

  /**
   * Tries each condition in some capacities. It sums those that do not fit, and finds the most of
   * each gain that the flows need.
   */
  record Attempt(double[] capacities, long iterations) implements Shards.Pass<UpgradeSubproblem> {
    @Override
    public Totals apply(UpgradeSubproblem subproblem) {
      Gains gains = subproblem.model().gains();
      Totals totals = new Totals(1, gains.count());
      for (PlannedCondition condition : subproblem.conditions()) {
        Fit fit = condition.attempt(capacities, iterations);
        gains.raise(totals.maxima(), fit.flows().loads());
        totals.sums()[0] += fit.fits() ? 0 : 1;
      }
      return totals;
    }
  }
}
