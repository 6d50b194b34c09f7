package dev.weir.routing.upgrade;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Objective;
import dev.weir.solver.Convergence;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.solver.Problem;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;

/**
 * Whether one condition fits given capacities: its least peak utilization, solved in this task and
 * only as far as it takes to tell.
 */
final class Fit implements Problem {
  /** Prices prove an overload only by more than anyone's rounding. */
  private static final double PROOF = 1 + 1e-8;

  /** A proof has to show this share of the overload. A weaker one points at the wrong links. */
  private static final double SHARPNESS = 0.5;

  /** As in a routing, the prices have twice as far to go as the flows. */
  private static final double PRIMAL_WEIGHT = 0.5;

  private final ConditionBlock block;
  private final Shards<ConditionBlock> shards;
  private final Gains gains;
  private final double room;
  private final VirtualQueues queues;
  private double bound;
  private double[] proof;

  /**
   * What was found. If the iterations ran out, the flows may not fit and the prices prove nothing.
   *
   * @param flows the last flows
   * @param prices those that come nearest to proving an overload
   */
  record Result(Flows flows, boolean fits, double[] prices, boolean isProof) {}

  private Fit(
      Engine engine, ConditionTraffic traffic, Flows start, double[] capacities, double room) {
    Topology topology = traffic.topology();
    double all = Arrays.stream(capacities).filter(Double::isFinite).sum();
    double mean = all > 0 ? 1 / all : 1;
    double[] sizes =
        topology.each(l -> Objective.halfway(1 / (capacities.length * capacities[l]), mean));
    // A link with no capacity starts dearer than any route around it.
    double[] prices = topology.each(l -> capacities[l] == 0 ? capacities.length * mean : 0);
    this.gains = Gains.peak(capacities);
    this.room = room;
    this.block = new ConditionBlock(traffic, gains, start.splits(), prices, sizes);
    this.shards = engine.hold(engine.parts(List.<Engine.Source<ConditionBlock>>of(this::emit)));
    this.queues =
        new VirtualQueues(
            new double[] {Double.NEGATIVE_INFINITY}, gains.cost(), new double[] {1 - room});
    this.proof = new double[capacities.length];
  }

  private void emit(Consumer<ConditionBlock> out) {
    out.accept(block);
  }

  /**
   * Looks for flows that fit, from some that may not.
   *
   * @param room the share of the most room there can be that the flows are to leave
   */
  static Result of(
      ConditionTraffic traffic, Flows start, double[] capacities, double room, long iterations) {
    if (room == 0 && Gains.fits(start.loads(), capacities)) {
      return new Result(start, true, new double[capacities.length], false);
    }
    Options options = Options.defaults().withMaxIterations(iterations);
    try (Engine engine = new LocalEngine(1)) {
      Fit fit = new Fit(engine, traffic, start, capacities, room);
      new Loop(fit, options, null, new Limits(options)).run();
      Flows flows = fit.block.flows();
      return new Result(flows, Gains.fits(flows.loads(), capacities), fit.proof, fit.bound > PROOF);
    }
  }

  @Override
  public Shards<ConditionBlock> subproblems() {
    return shards;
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
    return true;
  }

  @Override
  public int iterationsPerDecade() {
    return 0;
  }

  @Override
  public double chooseSizes() {
    return PRIMAL_WEIGHT;
  }

  @Override
  public Convergence assess(boolean averaged, boolean averagedPrices) {
    double[] needed = new double[1];
    gains.raise(needed, block.loads());
    double peak = needed[0];
    boolean fits = peak <= 1 + Gains.ROUNDING;
    if (!fits || room > 0) {
      judgePrices();
    }
    Status verdict = null;
    if (fits && (room == 0 || 1 - peak >= room * (1 - bound))) {
      verdict = Status.OPTIMAL;
    } else if (bound > PROOF && (Double.isInfinite(peak) || bound - 1 >= SHARPNESS * (peak - 1))) {
      verdict = Status.INFEASIBLE;
    }
    return new Convergence(peak, bound, 1, 0, Double.NaN, verdict, Convergence.Need.NOTHING);
  }

  private void judgePrices() {
    double[] prices = block.prices();
    double[] worth = new double[1];
    gains.addWorth(prices, worth);
    double paid = block.bill(prices).cheapest();
    if (paid > bound * worth[0] || (paid > 0 && worth[0] == 0)) {
      bound = paid / worth[0];
      proof = prices;
    }
  }

  /** A fit is made within one pass, and is never saved. */
  @Override
  public void save(Packer out) {
    throw new UnsupportedOperationException();
  }

  @Override
  public void restore(Unpacker in) {
    throw new UnsupportedOperationException();
  }
}
