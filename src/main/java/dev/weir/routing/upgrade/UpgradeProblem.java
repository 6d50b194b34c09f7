package dev.weir.routing.upgrade;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.routing.block.ConditionTraffic;
import dev.weir.routing.block.Gains;
import dev.weir.routing.objective.Objective;
import dev.weir.solver.Convergence;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * An upgrade as the loop sees it: the queues are the gains. Any flows give a plan, which buys the
 * largest overflow of each link, and any prices give a bound once they are scaled to the costs.
 */
final class UpgradeProblem implements Problem {
  /** The blocks are stale once the routes that they lack account for this share of the gap. */
  private static final double STALE_SHARE = 0.3;

  /** Aiming below the capacities may cost this share of the tolerance. */
  private static final double MARGIN_SHARE = 0.3;

  /** And it is by at most this share of a capacity. */
  private static final double WIDEST_MARGIN = 0.003;

  /** Covers the rounding in anyone's sum of a gain's prices. */
  private static final double ROUNDING = 1 - 1e-13;

  /** An optimal plan waits so many judgements for its slivers to go. */
  private static final int MOST_WAITS = 8;

  private final Shards<UpgradeSubproblem> subproblems;
  private final Gains gains;
  private final double tolerance;
  private final boolean warm;
  private final VirtualQueues queues;

  /** The capacity of each gain's thinnest link, which its margin is a share of. */
  private final double[] thinnest;

  private double[] plan = new double[0];
  private double cost = Double.POSITIVE_INFINITY;
  private double bound;
  private double margin;

  /** Whether the plan buys of a link that the iteration wants nothing of, and has yet to clear. */
  private boolean hasSlivers;

  /** The judgements at which the plan was optimal. */
  private int waited;

  /** Sets up a solve from some gains, which are all 0 for a cold start. */
  UpgradeProblem(
      Shards<UpgradeSubproblem> subproblems, Gains gains, double[] start, double tolerance) {
    this.subproblems = subproblems;
    this.gains = gains;
    this.tolerance = tolerance;
    this.warm = Arrays.stream(start).anyMatch(gain -> gain > 0);
    this.queues = new VirtualQueues(gains.each(g -> Double.NEGATIVE_INFINITY), gains.cost(), start);
    this.thinnest = gains.thinnest();
    queues.limitWeights(gains.most());
  }

  /** Returns the best plan's gains. */
  double[] plan() {
    return plan;
  }

  double bound() {
    return bound;
  }

  @Override
  public Shards<UpgradeSubproblem> subproblems() {
    return subproblems;
  }

  @Override
  public VirtualQueues queues() {
    return queues;
  }

  @Override
  public boolean hasCurvedRows() {
    return false;
  }

  @Override
  public boolean startsNearAnswer() {
    return warm;
  }

  @Override
  public double chooseSizes() {
    double[] needs = subproblems.run(new Needs()).maxima();
    double mean = Arrays.stream(needs).filter(need -> need > 0).average().orElse(1);

    queues.setSizes(gains.each(g -> Objective.halfway(needs[g], mean)));
    return 1;
  }

  @Override
  public Convergence assess(Estimate estimate) {
    Totals needs = subproblems.run(new Needs());
    double[] worth = needs.sums();
    double[] now = gains.each(g -> Math.min(gains.most()[g], needs.maxima()[g]));
    double[] aimed = queues.prices(false);
    boolean keeps = offer(now, aimed);
    // A gain at its limit may be worth more than it costs, and the bound then pays the excess.
    double[] factors =
        gains.each(
            g ->
                worth[g] < gains.cost()[g] * ROUNDING || aimed[g] >= gains.most()[g]
                    ? 1
                    : worth[g] == 0 ? 0 : ROUNDING * gains.cost()[g] / worth[g]);
    double excess =
        IntStream.range(0, gains.count())
            .filter(g -> factors[g] * worth[g] > gains.cost()[g])
            .mapToDouble(g -> gains.most()[g] * (worth[g] - gains.cost()[g]))
            .sum();
    double[] bill = subproblems.run(new Pricing(factors, keeps)).sums();
    double nowBound = bill[0] - excess;
    if (nowBound > bound) {
      bound = nowBound;
      subproblems.change(
          subproblem -> subproblem.conditions().forEach(each -> each.keepPrices(factors)));
    }
    adaptMargin(worth, aimed);
    double gap = gap(cost, bound);
    boolean optimal = tolerance > 0 && gap <= tolerance;
    waited += optimal ? 1 : 0;
    boolean stale = bill[1] - bill[0] > STALE_SHARE * (gains.costOf(now) - nowBound);
    return new Convergence(
        cost,
        bound,
        gap,
        0,
        Double.NaN,
        optimal && (!hasSlivers || waited > MOST_WAITS) ? Status.OPTIMAL : null,
        stale ? Convergence.Need.RESTART : Convergence.Need.NOTHING);
  }

  /** Keeps a plan if it is the cheapest so far, or is cheap enough and has no slivers. */
  private boolean offer(double[] now, double[] aimed) {
    boolean slivers =
        IntStream.range(0, now.length)
            .anyMatch(g -> now[g] > 0 && aimed[g] <= margin * thinnest[g]);
    double nowCost = gains.costOf(now);
    boolean keeps = nowCost < cost || (!slivers && gap(nowCost, bound) <= tolerance);
    if (keeps) {
      plan = now;
      cost = nowCost;
      hasSlivers = slivers;
    }
    return keeps;
  }

  static double gap(double cost, double bound) {
    return cost == bound ? 0 : Math.abs(cost - bound) / cost;
  }

  /**
   * The flows aim a little below the capacities. Links that are full but need nothing then stay out
   * of the plan, which would otherwise buy a sliver of each.
   */
  private void adaptMargin(double[] worth, double[] aimed) {
    double unbought =
        IntStream.range(0, gains.count())
            .filter(g -> aimed[g] <= margin * thinnest[g] || aimed[g] >= gains.most()[g])
            .mapToDouble(g -> worth[g] * thinnest[g])
            .sum();
    double wanted = Math.min(WIDEST_MARGIN, MARGIN_SHARE * tolerance * cost / unbought);
    // Each change disturbs the iteration, so small ones are not made.
    if (wanted < margin / 1.5 || wanted > margin * 3) {
      margin = wanted;
      double[] margins = gains.each(g -> wanted * thinnest[g]);
      subproblems.change(subproblem -> subproblem.aimBelow(margins));
    }
  }

  /** Sums what each gain is worth at the present prices, and finds the most that is needed. */
  private record Needs() implements Shards.Pass<UpgradeSubproblem> {
    @Override
    public Totals apply(UpgradeSubproblem subproblem) {
      Gains gains = subproblem.model().gains();
      double[] most = gains.capacities(gains.most());
      Totals totals = new Totals(gains.count(), gains.count());
      for (PlannedCondition condition : subproblem.conditions()) {
        condition.block().start(totals.sums());
        gains.raise(totals.maxima(), condition.loads(most));
      }
      return totals;
    }
  }

  /**
   * Sums the conditions' parts of the bound, and what those would be over the paths in use.
   *
   * @param keepsFlows whether the present flows make the best plan so far
   */
  private record Pricing(double[] factors, boolean keepsFlows)
      implements Shards.Pass<UpgradeSubproblem> {
    @Override
    public Totals apply(UpgradeSubproblem subproblem) {
      Gains gains = subproblem.model().gains();
      double[] most = gains.capacities(gains.most());
      Totals totals = new Totals(2, 0);
      for (PlannedCondition condition : subproblem.conditions()) {
        double[] prices = condition.scaledPrices(factors);
        ConditionTraffic.Bill bill = condition.block().bill(prices);
        double owned = gains.worthOfCapacity(prices);
        totals.sums()[0] += bill.cheapest() - owned;
        totals.sums()[1] += bill.inUse() - owned;
        if (keepsFlows) {
          condition.keepFlows(most);
        }
      }
      return totals;
    }
  }

  @Override
  public void save(Packer out) {
    out.numbers(plan).number(cost).number(bound).number(margin).flag(hasSlivers).count(waited);
  }

  @Override
  public void restore(Unpacker in) {
    plan = in.numbers();
    cost = in.number();
    bound = in.number();
    margin = in.number();
    hasSlivers = in.flag();
    waited = in.count();
  }
}
