package dev.weir.routing.shares;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.period.Peaks;
import dev.weir.kernel.period.PeriodPrices;
import dev.weir.kernel.period.PeriodRows;
import dev.weir.routing.shares.ShareSubproblem.Sum;
import dev.weir.solver.Convergence;
import dev.weir.solver.Convergence.Need;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.List;

/**
 * The shares as the loop sees them: one {@link Goal} after another, each begun by a fresh start.
 * Any shares are feasible and any weights prove a bound, so the best of each is kept.
 */
final class ShareProblem implements Problem {
  /** New rows and columns are brought in at once when their lack is this share of the gap. */
  private static final double STALE = 0.5;

  /**
   * Columns that save little are not stepped, while together they make up at most this share of the
   * gap. Near an optimum most demands are nearly tied, so that halves the work, and the splits.
   */
  private static final double IGNORED = 0.25;

  private static final double HIGHEST_ADMISSION = 3;

  /** A later stage should move the weights, and leave the shares near where they are. */
  private static final double LATER_PRIMAL_WEIGHT = 10;

  /** Runs are shortest where the shares lag half as much as flows do in a snapshot. */
  private static final double LAG_FACTOR = 2;

  /** What the gap is taken to be before a stage's first judgement. */
  private static final double FIRST_GAP = 0.1;

  private final Shards<ShareSubproblem> subproblems;
  private final int demands;
  private final ShareModel model;
  private final List<Goal> goals;
  private final boolean warm;

  private int stage;

  /** Whether the stage has been set up, which a fresh start does. */
  private boolean entered;

  /** What a unit of length costs in this stage. */
  private double charge;

  /** What a column has to save to be stepped, in a demand's even part of the gap. */
  private double admission = 1;

  private PeriodRows rows;

  /** The rows that the last judgement chose for the next epoch. */
  private PeriodRows wanted;

  private VirtualQueues queues;

  /** The value of the shards' best shares, and their peak. */
  private double value;

  private double peak;

  /** The best bound, and the weights that prove it. A weight is a price times its link's limit. */
  private double bound;

  private PeriodPrices proof;

  ShareProblem(
      Shards<ShareSubproblem> subproblems,
      ShareModel model,
      List<Goal> goals,
      PeriodPrices start,
      int demands) {
    this.demands = Math.max(1, demands);
    this.subproblems = subproblems;
    this.model = model;
    this.goals = goals;
    this.proof = start.times(l -> model.perUnit(l) > 0 ? model.limit()[l] : 0).withoutZeros();
    this.warm = proof.rows().count() > 0;
    this.rows = proof.rows();
    this.wanted = rows;
    this.queues = queues(rows, proof.values());
  }

  private Goal goal() {
    return goals.get(stage);
  }

  private VirtualQueues queues(PeriodRows own, double[] weights) {
    return VirtualQueues.below(model.peaks(own, goal().floor()), weights);
  }

  @Override
  public Shards<ShareSubproblem> subproblems() {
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
    enter();
    queues.setSizes(naturalSizes(rows));
    return stage == 0 ? 1 : LATER_PRIMAL_WEIGHT;
  }

  /** Sets the stage up, from the best shares and weights of the one before. */
  private void enter() {
    if (entered) {
      return;
    }
    PeriodLoads loads = bestLoads(subproblems, model);
    double length = loads.length(model);
    double perLength = length > 0 ? goal().charge() * loads.peak(model) / length : 0;
    subproblems.change(subproblem -> subproblem.enter(perLength));
    charge = perLength;
    wanted = WorkingRows.next(rows, loads, model, 1);
    rows = wanted.union(proof.rows());
    queues = queues(rows, startingWeights(loads));
    value = Double.POSITIVE_INFINITY;
    bound = Double.NEGATIVE_INFINITY;
    entered = true;
  }

  static PeriodLoads bestLoads(Shards<ShareSubproblem> subproblems, ShareModel model) {
    double[] sums = subproblems.run(ShareSubproblem::bestLoads).sums();
    return PeriodLoads.of(sums, model.links(), model.periods());
  }

  /** Scales each peak's weights to its part of 1. One that has none puts it on its busiest rows. */
  private double[] startingWeights(PeriodLoads loads) {
    Peaks peaks = model.peaks(rows, 0);
    double[] weights = proof.at(rows);
    double[] given = peaks.sums(weights);
    if (goal().floor() > 0) {
      double most = Math.max(1, Arrays.stream(given).max().orElseThrow() * model.groups());
      return Arrays.stream(weights).map(weight -> weight / most).toArray();
    }
    double[] utilizations = loads.utilizations(rows, model);
    double[] highest = peaks.highest(utilizations);
    for (int row = 0; row < weights.length; row++) {
      int group = model.groupOf(rows.period()[row]);
      weights[row] = given[group] == 0 && utilizations[row] == highest[group] ? 1 : weights[row];
    }
    double[] sums = peaks.sums(weights);
    Arrays.setAll(
        weights, row -> weights[row] / sums[model.groupOf(rows.period()[row])] / model.groups());
    return weights;
  }

  /** The rows share the weight of 1 evenly. */
  private static double[] naturalSizes(PeriodRows own) {
    double[] sizes = new double[own.count()];
    Arrays.fill(sizes, 1.0 / own.count());
    return sizes;
  }

  @Override
  public void renewRows() {
    PeriodPrices weights = new PeriodPrices(rows, queues.prices(false)).withoutZeros();
    PeriodRows next = wanted.union(weights.rows());
    VirtualQueues before = queues;
    PeriodPrices start = new PeriodPrices(next, weights.at(next));
    queues = queues(next, start.values());
    queues.inheritSizes(before, next.among(rows), naturalSizes(next));
    double gap = Double.isFinite(value) ? gap() : FIRST_GAP;
    queues.start(subproblems.run(subproblem -> subproblem.useRows(start, gap)).sums(), 0);
    rows = next;
  }

  @Override
  public Convergence assess(Estimate estimate) {
    enter();
    Peaks peaks = model.peaks(rows, 0);
    double[] iterate = queues.prices(false);
    // Rounding may leave a peak's weights a little above its part of 1, where they prove nothing.
    double total = Arrays.stream(peaks.sums(iterate)).max().orElseThrow() * model.groups();
    PeriodPrices weights =
        new PeriodPrices(rows, iterate).withoutZeros().times(link -> 1 / Math.max(1, total));
    PeriodPrices prices = weights.times(model::perUnit);
    double saving = Double.isFinite(value) ? admission * (value - bound) / demands : 0;
    double[] sums = subproblems.run(subproblem -> subproblem.judge(prices, saving)).sums();
    PeriodLoads loads = PeriodLoads.of(sums, model.links(), model.periods());

    double floor = goal().floor();
    double costs = Sum.FEES.of(sums) + charge * loads.length(model);
    double ownPeak = loads.peak(model);
    double ownValue = Math.max(floor, ownPeak) + costs;
    double unspent = Math.max(0, 1 - total) * floor;
    double ownBound = Sum.CHEAPEST.of(sums) + unspent;
    boolean improved = ownValue < value;
    if (improved) {
      value = ownValue;
      peak = ownPeak;
      subproblems.change(subproblem -> subproblem.pools().forEach(ColumnPool::keepAsBest));
    }
    if (ownBound > bound) {
      bound = ownBound;
      proof = weights;
    }
    wanted = WorkingRows.next(rows, loads, model, gap());
    // Rows that are dropped while the point is far off are soon broken again, without end.
    if (!improved) {
      wanted = wanted.union(rows);
    }

    double steppedPeak =
        Arrays.stream(peaks.highest(loads.utilizations(rows, model))).sum() / model.groups();
    double lagrangian = Sum.PAID.of(sums) + unspent;
    double primalGap = Math.max(floor, steppedPeak) + costs - lagrangian;
    double dualGap = Sum.PAID.of(sums) - Sum.CHEAPEST_STEPPED.of(sums);
    double ignored = Sum.CHEAPEST_WANTED.of(sums) - Sum.CHEAPEST.of(sums);
    boolean stale = primalGap + dualGap + ignored < (1 - STALE) * (ownValue - ownBound);
    admission *= ignored > IGNORED * (value - bound) ? 0.5 : 1.5;
    admission = Math.max(IGNORED / 2, Math.min(HIGHEST_ADMISSION, admission));
    return convergence(
        Double.isFinite(ownValue),
        stale,
        primalGap > 0 && dualGap > 0 ? LAG_FACTOR * primalGap / dualGap : Double.NaN);
  }

  private double gap() {
    return value > bound ? (value - bound) / value : 0;
  }

  private Convergence convergence(boolean finite, boolean stale, double lag) {
    boolean solved = goal().precision() > 0 && gap() <= goal().precision();
    Need need = stale ? Need.RESTART : Need.NOTHING;
    if (!finite) {
      return new Convergence(
          Double.NaN, Double.NaN, Double.NaN, 0, lag, Status.NUMERICAL_ERROR, need);
    }
    if (stage == goals.size() - 1) {
      return new Convergence(value, bound, gap(), 0, lag, solved ? Status.OPTIMAL : null, need);
    }
    if (solved) {
      stage++;
      entered = false;
    }
    // An earlier goal's bound says nothing of the last one.
    return new Convergence(
        peak, Double.NaN, Double.NaN, 0, lag, null, solved ? Need.FRESH_START : need);
  }

  /** Returns the figures under the last goal, also of a run that ended before it came to that. */
  Convergence close() {
    if (stage < goals.size() - 1 || !entered) {
      stage = goals.size() - 1;
      entered = false;
      return assess(Estimate.LAST);
    }
    return convergence(Double.isFinite(value), false, Double.NaN);
  }

  /** Returns the prices that prove the bound, for a unit of load. */
  PeriodPrices prices() {
    return proof.times(model::perUnit);
  }

  @Override
  public void save(Packer out) {
    out.count(stage).number(charge).number(value).number(peak).number(bound).number(admission);
    rows.save(out);
    wanted.save(out);
    proof.save(out);
  }

  @Override
  public void restore(Unpacker in) {
    stage = in.count();
    charge = in.number();
    value = in.number();
    peak = in.number();
    bound = in.number();
    admission = in.number();
    rows = PeriodRows.restore(in);
    wanted = PeriodRows.restore(in);
    proof = PeriodPrices.restore(in);
    queues = queues(rows, new double[rows.count()]);
    entered = true;
  }
}
