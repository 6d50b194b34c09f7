package dev.weir.routing;

import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.VirtualQueues;
import dev.weir.model.Link;
import dev.weir.solver.Convergence;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.List;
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
  private final Setting setting;
  private final Topology topology;
  private final List<Link> links;
  private final VirtualQueues queues;
  private final double tolerance;
  private final boolean warm;
  private final double[] likelyPrices;
  private final double[] bestLoads;
  private final double[] bestPrices;

  // Both are kept as for a maximum, so utilization's are negative.
  private double bestValue = Double.NaN;
  private double bestBound = Double.POSITIVE_INFINITY;
  private double bestSize;
  private boolean keepLast;

  RoutingProblem(
      Shards<RoutingSubproblem> subproblems,
      Setting setting,
      List<Link> links,
      @Nullable Map<String, Double> warmPrices,
      double tolerance) {
    this.subproblems = subproblems;
    this.setting = setting;
    this.topology = setting.topology().get();
    this.links = links;
    this.tolerance = tolerance;
    this.warm = warmPrices != null;
    int count = links.size();
    double[] lower = new double[count];
    double[] upper = new double[count];
    double[] start = new double[count];
    for (int l = 0; l < count; l++) {
      boolean supplied = setting.isInelastic() || setting.routing().hasPower();
      lower[l] = Double.NEGATIVE_INFINITY;
      upper[l] = !isPriced(l) ? Double.POSITIVE_INFINITY : supplied ? 0 : topology.limit[l];
      double price = warmPrices == null ? 0 : warmPrices.getOrDefault(links.get(l).name(), 0.0);
      start[l] = Double.isFinite(price) ? price : 0;
    }
    this.queues = new VirtualQueues(lower, upper, start);
    this.likelyPrices = new double[count];
    this.bestLoads = new double[count];
    this.bestPrices = new double[count];
  }

  private boolean isPriced(int link) {
    return topology.limit[link] > 0 && Double.isFinite(topology.limit[link]);
  }

  /** Builds the shards, given the loads that the demands wish for and their total volume. */
  void open(double[] wishes, double volume) {
    int count = links.size();
    double[] shares = new double[count];
    Arrays.setAll(shares, l -> wishes[l] > 0 ? topology.limit[l] / wishes[l] : 1);
    double[] sums =
        subproblems.run(new Opening(shares, warm ? queues.prices(false) : new double[0])).sums();
    guessPrices(sums);
    if (setting.isInelastic() || setting.routing().hasPower()) {
      double thinnest = Arrays.stream(topology.limit).filter(limit -> limit > 0).min().orElse(1);
      Supply supply =
          new Supply(
              setting.isInelastic() ? List.of() : links,
              Arrays.copyOf(sums, count),
              volume / thinnest);
      subproblems.run(
          subproblem -> {
            subproblem.addSupply(supply);
            return new Totals(0, 0);
          });
    }
  }

  private void guessPrices(double[] sums) {
    int count = links.size();
    double traffic = 0;
    double worth = 0;
    for (int l = 0; l < count; l++) {
      // Under utilization the prices, times the capacities, add up to 1.
      traffic += setting.isInelastic() ? (isPriced(l) ? topology.limit[l] : 0) : sums[count + l];
      worth += setting.isInelastic() ? 1.0 / count : sums[2 * count + l];
    }
    double mean = worth > 0 && traffic > 0 ? worth / traffic : 1;
    for (int l = 0; l < count; l++) {
      double own =
          setting.isInelastic()
              ? 1 / (count * topology.limit[l])
              : sums[2 * count + l] / sums[count + l];
      likelyPrices[l] = own > 0 && Double.isFinite(own) ? Math.sqrt(own) * Math.sqrt(mean) : mean;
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
    return setting.general() && setting.routing().hasPower();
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
    Totals loading = subproblems.run(new Loading(keepLast, iterate));
    double markup = loading.maxima()[0] * ROUNDING;
    double[] prices = markup > 1 && Double.isFinite(markup) ? times(markup, iterate) : iterate;
    double[] sums =
        subproblems.run(new Appraisal(factors(loading.sums(), averaged), prices)).sums();

    double worth = worth(prices);
    double value = value(sums);
    double bound = bound(sums[links.size() + Appraisal.SURPLUS], worth);
    keepLast = averaged || Double.isNaN(bestValue) || value > bestValue;
    if (keepLast) {
      bestValue = value;
      bestSize = setting.isInelastic() ? -value : sums[links.size() + Appraisal.SIZE];
      System.arraycopy(sums, 0, bestLoads, 0, links.size());
    }
    if (bound < bestBound || (bestBound == Double.POSITIVE_INFINITY && Double.isFinite(worth))) {
      bestBound = bound < bestBound ? bound : bestBound;
      System.arraycopy(
          setting.isInelastic() && worth > 0 ? times(1 / worth, prices) : prices,
          0,
          bestPrices,
          0,
          links.size());
    }
    double boundInUse =
        bound(sums[links.size() + Appraisal.SURPLUS_IN_USE], worth)
            - (markup > 1 ? worth * (1 - Math.max(1, loading.maxima()[1]) / markup) : 0);
    boolean stale =
        Double.isFinite(bound)
            ? bound - boundInUse > STALE_SHARE * (bound - value)
            : Double.isFinite(boundInUse);
    double lagrangian =
        bound(
            sums[links.size() + Appraisal.UNREPAIRED_UTILITY] - paid(prices, loading.sums()),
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
        && setting.routing().fairness() > 1
        && Supply.peak(topology, bestLoads) > 0) {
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
    double violation =
        setting.isInelastic() ? 0 : Math.max(0, Supply.peak(topology, bestLoads) - 1);
    boolean proven =
        tolerance > 0
            && gap <= tolerance
            && violation <= 1e-10
            && Double.isFinite(bestValue)
            && Double.isFinite(bestSize);
    double sign = setting.isInelastic() ? -1 : 1;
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
    double most = averaged || setting.routing().hasPower() ? 1 : Double.MAX_VALUE;
    double[] factors = new double[links.size()];
    Arrays.setAll(factors, l -> loads[l] > 0 ? Math.min(most, topology.limit[l] / loads[l]) : most);
    return factors;
  }

  private double value(double[] sums) {
    if (setting.isInelastic()) {
      return -Supply.peak(topology, sums);
    }
    double value = sums[links.size() + Appraisal.UTILITY];
    for (int l = 0; l < links.size() && setting.routing().hasPower(); l++) {
      value -= Power.cost(links.get(l), Power.needed(links.get(l), sums[l]));
    }
    return value;
  }

  /** Returns the most that the links can earn at the prices. */
  private double worth(double[] prices) {
    double worth = 0;
    for (int l = 0; l < links.size(); l++) {
      if (isPriced(l)) {
        worth +=
            setting.routing().hasPower()
                ? Power.profit(links.get(l), prices[l])
                : prices[l] * topology.limit[l];
      }
    }
    return worth;
  }

  private double bound(double surplus, double worth) {
    if (setting.isInelastic()) {
      return worth > 0 ? surplus / worth : 0;
    }
    return surplus + worth;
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
