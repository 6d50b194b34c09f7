package dev.weir.routing.stages;

import dev.weir.Status;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.shard.ClassTotals;
import dev.weir.routing.shard.FairnessTest;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.stages.Incumbent.Judgement;
import dev.weir.routing.stages.Incumbent.Keep;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Finds the optimum, and the prices that prove it; with classes, that of one class.
 *
 * @param shortened the last round of shortening, or null before the first
 * @param steady whether the best flows are those of the result that the run started from
 */
record Optimizing(
    Solve solve,
    Incumbent incumbent,
    Classes classes,
    @Nullable Shortening shortened,
    boolean steady)
    implements Stage {
  static Optimizing first(Solve solve, Formulation formulation) {
    return new Optimizing(
        solve, new Incumbent(solve, formulation), new Classes(solve, List.of()), null, false);
  }

  /** Returns the stage that polishes a round's flows. */
  Optimizing after(Shortening round) {
    return new Optimizing(solve, incumbent.withoutFlows(), classes, round, false);
  }

  /** Returns whether the run does best to begin with a round of shortening. */
  boolean beginsByShortening() {
    return shortened == null && solve.shortens() && !solve.pinsRates();
  }

  @Override
  public Step judge(double[] iterate, Keep keep, double[] roomy) {
    Judgement last =
        incumbent.judge(
            iterate, keep == Keep.BEST && solve.isStronglyFair() ? Keep.LATEST : keep, roomy);

    // At a very high fairness the utilities of large rates underflow, and then every routing ties.
    if (incumbent.size() < Double.MIN_NORMAL
        && solve.isStronglyFair()
        && solve.topology().peak(incumbent.loads()) > 0) {
      return Step.end(last, this, Status.NUMERICAL_ERROR);
    }
    if (solve.model().hasClasses()) {
      return judgeClasses(last, iterate);
    }
    return isOptimal() ? finishOrShorten(last, iterate) : Step.stay(last, this);
  }

  private boolean isOptimal() {
    return solve.tolerance() > 0
        && incumbent.gap() <= solve.tolerance()
        && incumbent.isFeasible(incumbent.loads())
        && (!solve.isStronglyFair()
            || isFair(Math.sqrt(solve.tolerance()) / Math.max(1, classes.count())));
  }

  /**
   * Tests each demand, and that each link with a price is full. A class's misses add up over the
   * stages.
   */
  private boolean isFair(double precision) {
    FairnessTest test = FairnessTest.of(solve.subproblems(), incumbent.prices());
    return Math.max(
            solve.topology().slack(incumbent.loads(), incumbent.prices()),
            Math.max(test.cheapest(), test.paid()))
        <= precision;
  }

  private Step judgeClasses(Judgement last, double[] iterate) {
    if (!classes.mayBeSolved(incumbent)) {
      return Step.stay(last, this);
    }
    incumbent.flows();
    List<ClassTotals> totals = classes.totals(incumbent);

    if (classes.areSolved(totals) && isOptimal()) {
      return classes.isLast()
          ? finishOrShorten(last, iterate)
          : enter(last, classes.next(incumbent, totals));
    }
    return classes
        .raised(incumbent, totals)
        .map(raised -> enter(last, raised))
        .orElse(Step.stay(last, this));
  }

  private Step enter(Judgement last, Classes.Start start) {
    Incumbent next = new Incumbent(solve, incumbent.formulation().optimizing(start.multipliers()));
    return Step.enter(
        last, new Optimizing(solve, next, start.classes(), shortened, false), start.prices());
  }

  /**
   * Ends on the earlier flows or on the new optimum if they are short enough, and otherwise goes
   * on.
   */
  private Step finishOrShorten(Judgement last, double[] iterate) {
    FlowTotals earlier = solve.isWarm() && !solve.model().isPaperForm() ? optimalEarlier() : null;

    if (earlier != null && isShort(earlier.loads())) {
      incumbent.keep(earlier);
      return Step.end(
          last, new Optimizing(solve, incumbent, classes, shortened, true), Status.OPTIMAL);
    }
    // Earlier flows that may yet prove short are worth another round, since no traffic then moves.
    boolean doubted = earlier != null && Shortening.mayProveShort(this, earlier.loads());

    if (!doubted && isShort(incumbent.loads())) {
      return Step.end(last, this, Status.OPTIMAL);
    }

    return Shortening.after(this, last, iterate).orElse(Step.end(last, this, Status.OPTIMAL));
  }

  boolean isShort(double[] loads) {
    return !solve.shortens()
        || (shortened == null
            ? solve.topology().length(loads) == 0
            : shortened.provesShort(loads, incumbent));
  }

  /** Makes the earlier result's flows the candidate, and returns them if they are still optimal. */
  private @Nullable FlowTotals optimalEarlier() {
    FlowTotals earlier = incumbent.propose(FlowTotals::earlier);
    boolean optimal =
        incumbent.gap(earlier) <= solve.tolerance()
            && solve.isFair(incumbent.prices())
            && (!solve.model().hasClasses() || classes.areSolved(classes.totals(incumbent)));
    return optimal ? earlier : null;
  }
}
