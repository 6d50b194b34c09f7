package dev.weir.routing.stages;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Formulation;
import dev.weir.routing.objective.Objective;
import dev.weir.routing.shard.FlowTotals;
import dev.weir.routing.shard.LinkLoads;
import dev.weir.routing.shard.NextStage;
import dev.weir.routing.shard.Repair;
import dev.weir.routing.shard.RoutingSubproblem;
import java.util.Arrays;
import java.util.Optional;
import java.util.function.Predicate;

/**
 * The best flows and the best prices of a stage, which together prove its gap. Values and bounds
 * are kept as for a maximum, so those of a cost are negative.
 */
public final class Incumbent implements Stateful {
  /** The shards are stale once the paths that they lack account for this share of the gap. */
  private static final double STALE_SHARE = 0.3;

  /** Either part of the gap counts as at least this share of it. */
  private static final double LEAST_PART = 1e-3;

  /** Covers the rounding in anyone's sum of a path's prices. */
  private static final double ROUNDING = 1 + 1e-13;

  private final Solve solve;
  private final Shards<RoutingSubproblem> subproblems;
  private final Topology topology;
  private final Formulation formulation;
  private final Objective objective;
  private final double toll;

  private final double[] loads;
  private final double[] prices;
  private double value = Double.NaN;
  private double bound = Double.POSITIVE_INFINITY;

  /** What the gap is held against. */
  private double size;

  /** Whether the shards' candidate flows are the best; the next pass tells them. */
  private boolean candidateIsBest;

  /** Which flows and prices a judgement keeps. */
  enum Keep {
    /** The best of each so far. */
    BEST,
    /** The present ones, which a test of each demand has to see together. */
    LATEST,
    /** The running average of the flows, which is only ever scaled down, and the best prices. */
    AVERAGE
  }

  /**
   * The figures of the last judgement.
   *
   * @param stale whether the shards lack paths that matter
   * @param lag the part of the gap that the repair causes, over the rest
   */
  record Judgement(boolean stale, double lag) {}

  Incumbent(Solve solve, Formulation formulation) {
    this.solve = solve;
    this.subproblems = solve.subproblems();
    this.topology = solve.topology();
    this.formulation = formulation;
    this.objective = formulation.objective(solve.model());
    this.toll = formulation.toll(solve.model());
    this.loads = new double[topology.links()];
    this.prices = new double[topology.links()];
  }

  /** Returns a copy with the same bound, which gives way to the next flows that are judged. */
  Incumbent withoutFlows() {
    Incumbent copy = new Incumbent(solve, formulation);
    copy.load(saved());
    copy.value = Double.NaN;
    return copy;
  }

  Formulation formulation() {
    return formulation;
  }

  public double value() {
    return value;
  }

  public double bound() {
    return bound;
  }

  public double[] loads() {
    return loads;
  }

  public double[] prices() {
    return prices;
  }

  public double size() {
    return size;
  }

  /**
   * Repairs the present rates, prices the demands, and keeps what is the best so far.
   *
   * @param roomy the loads of the previous stage, where it was to find room
   */
  Judgement judge(double[] iterate, Keep keep, double[] roomy) {
    double[] admissible = objective.admissible(topology, iterate);
    Totals loading = subproblems.run(new LinkLoads(handOver(), admissible));
    double[] raw = loading.sums();
    double most = loading.maxima()[0] * ROUNDING;
    double markup = most > 1 && Double.isFinite(most) ? most : 1;
    double[] now = topology.each(l -> markup * admissible[l]);
    boolean mixes = Double.isFinite(objective.mostPeak());
    double mixture = mixes ? objective.mixture(topology, raw, roomy, toll) : 0;
    double[] sums = subproblems.run(new Repair(factors(raw, keep), mixture, markup, now)).sums();
    double[] repaired =
        topology.each(l -> mixture > 0 ? sums[l] + mixture * (roomy[l] - sums[l]) : sums[l]);

    int at = topology.links();
    double profit =
        topology.sum(l -> topology.isPriced(l) ? objective.profit(topology, l, now[l]) : 0);
    // The markup raises the tolls too, which the demands get back.
    double refund = (markup - 1) * toll * topology.length(repaired);
    double nowValue = valueOf(sums[at + Repair.UTILITY], repaired);
    double nowBound = sums[at + Repair.SURPLUS] + profit + refund;

    if (keep != Keep.BEST || Double.isNaN(value) || nowValue > value) {
      keep(nowValue, sums[at + Repair.SIZE], repaired);
    }
    if (value == 0 && objective.minimizes() && objective.toll() > 0) {
      // No routing costs less than nothing, which prices of 0 prove exactly.
      bound = 0;
      Arrays.fill(prices, 0);
    } else if (keep == Keep.LATEST
        || nowBound < bound
        || (bound == Double.POSITIVE_INFINITY && Double.isFinite(profit))) {
      bound = Double.isNaN(nowBound) ? Double.POSITIVE_INFINITY : nowBound;
      System.arraycopy(now, 0, prices, 0, at);
    }

    double boundInUse =
        sums[at + Repair.SURPLUS_IN_USE]
            + profit
            + refund
            - (most > 1 ? profit * (1 - Math.max(1, loading.maxima()[1]) / most) : 0);
    boolean stale =
        Double.isFinite(nowBound)
            ? nowBound - boundInUse > STALE_SHARE * (nowBound - nowValue)
            : Double.isFinite(boundInUse);
    double lagrangian =
        sums[at + Repair.UNREPAIRED_UTILITY]
            + profit
            - topology.sum(l -> (now[l] + toll * topology.length()[l]) * raw[l]);
    // A mixture costs far more than the overload that it mends, and says little of the primal
    // weight.
    double lag = mixes ? Double.NaN : lag(lagrangian - nowValue, boundInUse - lagrangian);
    return new Judgement(stale, lag);
  }

  /** Spare capacity is filled too, unless it costs something or the answer is to be the average. */
  private double[] factors(double[] raw, Keep keep) {
    double most = keep == Keep.AVERAGE || !objective.fillsSpareCapacity() ? 1 : Double.MAX_VALUE;
    return objective.fixesVolumes()
        ? new double[0]
        : topology.each(l -> raw[l] > 0 ? Math.min(most, topology.limit()[l] / raw[l]) : most);
  }

  /** Compares the two parts of the gap, which the Lagrangian of the unrepaired rates divides. */
  private static double lag(double primalPart, double dualPart) {
    double least = LEAST_PART * (primalPart + dualPart);
    return least > 0 ? Math.max(least, primalPart) / Math.max(least, dualPart) : Double.NaN;
  }

  double valueOf(double gain, double[] someLoads) {
    return gain
        - objective.charge(topology, someLoads)
        - (toll == 0 ? 0 : toll * topology.length(someLoads));
  }

  /** Returns the totals of the best flows, which are then the shards' candidate too. */
  FlowTotals flows() {
    return propose(RoutingSubproblem::kept);
  }

  /** Makes other flows the shards' candidate, and returns their totals. */
  FlowTotals propose(FlowTotals.Choice choice) {
    boolean best = handOver();
    return FlowTotals.of(
        subproblems,
        subproblem -> {
          subproblem.settle(best);
          return choice.flows(subproblem);
        });
  }

  /** Makes the chosen flows the best if they pass a test, and returns their totals if so. */
  public Optional<FlowTotals> offer(FlowTotals.Choice choice, Predicate<FlowTotals> test) {
    Optional<FlowTotals> taken = Optional.of(propose(choice)).filter(test);
    taken.ifPresent(this::keep);
    boolean best = handOver();
    subproblems.change(subproblem -> subproblem.settle(best));
    return taken;
  }

  /**
   * Takes the shards on to another program, from the best flows, and returns their loads at its
   * start.
   */
  double[] leaveFor(Formulation next) {
    return subproblems.run(new NextStage(next, handOver())).sums();
  }

  /** Ends the solving, with the best flows as the shards' kept ones. */
  void close() {
    boolean best = handOver();
    Formulation last = formulation;
    subproblems.change(
        subproblem -> {
          subproblem.settle(best);
          subproblem.close(last);
        });
  }

  /** Returns whether the candidate is the best, for a pass that tells the shards. */
  private boolean handOver() {
    boolean best = candidateIsBest;
    candidateIsBest = false;
    return best;
  }

  /** Makes the shards' candidate flows the best. */
  void keep(FlowTotals flows) {
    keep(valueOf(flows.gain(), flows.loads()), flows.size(), flows.loads());
  }

  private void keep(double newValue, double gainSize, double[] newLoads) {
    candidateIsBest = true;
    value = newValue;
    size = objective.minimizes() ? -newValue : gainSize;
    System.arraycopy(newLoads, 0, loads, 0, loads.length);
  }

  /** Returns by how much the best flows can be short of the optimum. */
  double shortfall() {
    return bound - value;
  }

  /** Returns the relative gap of the best flows. */
  public double gap() {
    return gap(value, size);
  }

  /** Returns the relative gap of other flows, which is infinite if they are not feasible. */
  public double gap(FlowTotals flows) {
    double other = valueOf(flows.gain(), flows.loads());
    boolean feasible = flows.misfits() == 0 && isFeasible(flows.loads());
    return feasible
        ? gap(other, objective.minimizes() ? -other : flows.size())
        : Double.POSITIVE_INFINITY;
  }

  double gap(double someValue, double someSize) {
    double gap = bound == someValue ? 0 : Math.abs(bound - someValue) / someSize;
    return Double.isFinite(someValue) && Double.isFinite(someSize) && gap >= 0
        ? gap
        : Double.POSITIVE_INFINITY;
  }

  public boolean isFeasible(double[] someLoads) {
    return violation(someLoads) <= 1e-10
        && (objective.mostPeak() >= 1 || topology.peak(someLoads) < 1);
  }

  /** Returns the worst relative overload. */
  public double violation(double[] someLoads) {
    return Math.max(
        0, topology.peak(someLoads) - Math.max(1, objective.ceiling(topology, someLoads)));
  }

  @Override
  public void save(Packer out) {
    out.numbers(loads)
        .numbers(prices)
        .number(value)
        .number(bound)
        .number(size)
        .flag(candidateIsBest);
  }

  @Override
  public void restore(Unpacker in) {
    in.fill(loads, prices);
    value = in.number();
    bound = in.number();
    size = in.number();
    candidateIsBest = in.flag();
  }
}
