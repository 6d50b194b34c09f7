package dev.weir.routing;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.VirtualQueues;
import dev.weir.solver.Convergence;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A network as the loop sees it. The best flows and the best prices so far prove the gap. */
final class RoutingProblem implements Problem {
  /** The shards are stale once the paths that they lack account for this share of the gap. */
  private static final double STALE_SHARE = 0.3;

  /** Either part of the gap counts as at least this share of it. */
  private static final double LEAST_PART = 1e-3;

  /** The sizes are guesses at rates and prices; of the two, the prices have further to go. */
  private static final double FIRST_BALANCE = 2;

  /** Covers the rounding in anyone's sum of a path's prices. */
  private static final double ROUNDING = 1 + 1e-13;

  private final Shards<RoutingSubproblem> subproblems;
  private final RoutingModel model;
  private final Topology topology;
  private final Objective objective;
  private final VirtualQueues queues;
  private final double tolerance;
  private final boolean warm;
  private double[] likelyPrices;
  private final double[] bestLoads;
  private final double[] bestPrices;

  // Both are kept as for a maximum, so utilization's are negative.
  private double bestValue = Double.NaN;
  private double bestBound = Double.POSITIVE_INFINITY;
  private double bestSize;
  private boolean keepLast;

  RoutingProblem(
      Shards<RoutingSubproblem> subproblems,
      RoutingModel model,
      @Nullable Map<String, Double> warmPrices,
      double tolerance) {
    this.subproblems = subproblems;
    this.model = model;
    this.topology = model.topology();
    this.objective = model.objective();
    this.tolerance = tolerance;
    this.warm = warmPrices != null;
    int count = topology.links();
    double[] lower = new double[count];
    double[] upper = new double[count];
    double[] start = new double[count];
    for (int l = 0; l < count; l++) {
      boolean supplied = objective.variables(topology) > 0;
      lower[l] = Double.NEGATIVE_INFINITY;
      upper[l] =
          !topology.isPriced(l) ? Double.POSITIVE_INFINITY : supplied ? 0 : topology.limit[l];
      double price = warmPrices == null ? 0 : warmPrices.getOrDefault(topology.link(l).name(), 0.0);
      start[l] = Double.isFinite(price) ? price : 0;
    }
    this.queues = new VirtualQueues(lower, upper, start);
    this.likelyPrices = new double[count];
    this.bestLoads = new double[count];
    this.bestPrices = new double[count];
  }

  /** Builds the shards, given the loads that the demands wish for and their total volume. */
  void open(double[] wishes, double volume) {
    int count = topology.links();
    double[] shares = new double[count];
    Arrays.setAll(shares, l -> wishes[l] > 0 ? topology.limit[l] / wishes[l] : 1);
    double[] sums =
        subproblems
            .run(new InitialRates(shares, warm ? queues.prices(false) : new double[0]))
            .sums();
    likelyPrices =
        objective.likelyPrices(
            topology,
            Arrays.copyOfRange(sums, count, 2 * count),
            Arrays.copyOfRange(sums, 2 * count, 3 * count));
    if (objective.variables(topology) > 0) {
      double thinnest = Arrays.stream(topology.limit).filter(limit -> limit > 0).min().orElse(1);
      subproblems.run(new Supply(Arrays.copyOf(sums, count), volume / thinnest));
    }
  }

  @Override
  public Shards<RoutingSubproblem> subproblems() {
    return subproblems;
  }

  @Override
  public VirtualQueues queues() {
    return queues;
  }

  @Override
  public boolean hasCurvedRows() {
    return model.isPaperForm() && objective.hasCurvedRows();
  }

  @Override
  public boolean startsNearAnswer() {
    return warm;
  }

  @Override
  public double chooseSizes() {
    queues.setSizes(likelyPrices);
    return FIRST_BALANCE;
  }

  @Override
  public Convergence assess(boolean averaged, boolean averagedPrices) {
    double[] iterate = queues.prices(averagedPrices);
    Totals loading = subproblems.run(new LinkLoads(keepLast, iterate));
    double markup = loading.maxima()[0] * ROUNDING;
    double[] prices = markup > 1 && Double.isFinite(markup) ? times(markup, iterate) : iterate;
    double[] sums = subproblems.run(new Repair(factors(loading.sums(), averaged), prices)).sums();

    double worth = worth(prices);
    double value = objective.value(topology, sums[topology.links() + Repair.UTILITY], sums);
    double bound = objective.bound(sums[topology.links() + Repair.SURPLUS], worth);
    keepLast = averaged || Double.isNaN(bestValue) || value > bestValue;
    if (keepLast) {
      bestValue = value;
      bestSize = objective.carriesAll() ? -value : sums[topology.links() + Repair.SIZE];
      System.arraycopy(sums, 0, bestLoads, 0, topology.links());
    }
    if (bound < bestBound || (bestBound == Double.POSITIVE_INFINITY && Double.isFinite(worth))) {
      bestBound = bound < bestBound ? bound : bestBound;
      System.arraycopy(
          times(objective.priceScale(worth), prices), 0, bestPrices, 0, topology.links());
    }
    double boundInUse =
        objective.bound(sums[topology.links() + Repair.SURPLUS_IN_USE], worth)
            - (markup > 1 ? worth * (1 - Math.max(1, loading.maxima()[1]) / markup) : 0);
    boolean stale =
        Double.isFinite(bound)
            ? bound - boundInUse > STALE_SHARE * (bound - value)
            : Double.isFinite(boundInUse);
    double lagrangian =
        objective.bound(
            sums[topology.links() + Repair.UNREPAIRED_UTILITY] - paid(prices, loading.sums()),
            worth);
    return convergence(stale, lag(lagrangian - value, boundInUse - lagrangian));
  }

  /** Compares the two parts of the gap, which the Lagrangian of the unrepaired rates divides. */
  private static double lag(double primalPart, double dualPart) {
    double least = LEAST_PART * (primalPart + dualPart);
    return least > 0 ? Math.max(least, primalPart) / Math.max(least, dualPart) : Double.NaN;
  }

  private static double paid(double[] prices, double[] loads) {
    double paid = 0;
    for (int l = 0; l < prices.length; l++) {
      paid += prices[l] * loads[l];
    }
    return paid;
  }

  private Convergence convergence(boolean stale, double lag) {
    // At a very high fairness the utilities of large rates underflow, and then every routing ties.
    if (bestSize < Double.MIN_NORMAL
        && model.routing().fairness() > 1
        && topology.peak(bestLoads) > 0) {
      return new Convergence(
          Double.NaN,
          Double.NaN,
          Double.NaN,
          0,
          Double.NaN,
          Status.NUMERICAL_ERROR,
          Convergence.Need.NOTHING);
    }
    double gap = bestBound == bestValue ? 0 : Math.abs(bestBound - bestValue) / bestSize;
    double violation = objective.violation(topology, bestLoads);
    boolean proven =
        tolerance > 0
            && gap <= tolerance
            && violation <= 1e-10
            && Double.isFinite(bestValue)
            && Double.isFinite(bestSize);
    double sign = objective.carriesAll() ? -1 : 1;
    return new Convergence(
        known(sign * bestValue),
        known(sign * bestBound),
        known(gap),
        violation,
        lag,
        proven ? Status.OPTIMAL : null,
        stale ? Convergence.Need.RESTART : Convergence.Need.NOTHING);
  }

  private static double known(double figure) {
    return Double.isFinite(figure) ? figure + 0.0 : Double.NaN;
  }

  /** Spare capacity is filled too, unless it costs power or the answer is to be the average. */
  private double[] factors(double[] loads, boolean averaged) {
    double most = averaged || !objective.fillsSpareCapacity() ? 1 : Double.MAX_VALUE;
    double[] factors = new double[objective.carriesAll() ? 0 : topology.links()];
    Arrays.setAll(factors, l -> loads[l] > 0 ? Math.min(most, topology.limit[l] / loads[l]) : most);
    return factors;
  }

  /** Returns the most that the links can earn at the prices. */
  private double worth(double[] prices) {
    double worth = 0;
    for (int l = 0; l < topology.links(); l++) {
      worth += topology.isPriced(l) ? objective.profit(topology, l, prices[l]) : 0;
    }
    return worth;
  }

  private static double[] times(double factor, double[] prices) {
    double[] scaled = new double[prices.length];
    Arrays.setAll(scaled, l -> factor * prices[l]);
    return scaled;
  }

  boolean keepsLast() {
    return keepLast;
  }

  double[] bestLoads() {
    return bestLoads;
  }

  double[] bestPrices() {
    return bestPrices;
  }

  @Override
  public void save(Packer out) {
    out.numbers(bestLoads)
        .numbers(bestPrices)
        .number(bestValue)
        .number(bestBound)
        .number(bestSize)
        .flag(keepLast);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(bestLoads, bestPrices);
    bestValue = in.number();
    bestBound = in.number();
    bestSize = in.number();
    keepLast = in.flag();
  }
}
