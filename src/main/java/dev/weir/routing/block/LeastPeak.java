package dev.weir.routing.block;

import dev.weir.Options;
import dev.weir.Status;
import dev.weir.binary.Packer;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.Shards;
import dev.weir.kernel.core.Estimate;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.routing.graph.Topology;
import dev.weir.routing.objective.Objective;
import dev.weir.solver.Convergence;
import dev.weir.solver.Limits;
import dev.weir.solver.Loop;
import dev.weir.solver.Problem;
import dev.weir.table.answer.Outcome;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * The least peak utilization of one condition, solved in this task from flows that are near it. It
 * is an upgrade with one gain, which scales every capacity.
 */
public final class LeastPeak implements Problem {
  /** The flows start near their answer, and the prices may have far to go. */
  private static final double PRIMAL_WEIGHT = 0.15;

  /**
   * With the gap given as 1, this spaces the judgements by 20. Each costs about as many iterations,
   * and finds the routes that the restart after it brings in.
   */
  private static final int ITERATIONS_PER_DECADE = 7;

  private final Gains gains;
  private final Goal goal;
  private final ConditionBlock block;
  private final Shards<ConditionBlock> shards;
  private final VirtualQueues queues;
  private Flows best;
  private double peak = Double.POSITIVE_INFINITY;
  private double bound;
  private double[] proof;

  /** When to stop. */
  public interface Goal {
    /** Returns the status that a peak and a bound on all peaks settle, or null to go on. */
    @Nullable Status verdict(double peak, double bound);
  }

  /**
   * What was found.
   *
   * @param flows those with the least peak
   * @param prices those that prove the bound, with Σ price · capacity = 1 unless that sum is 0
   */
  public record Result(
      Status status, long iterations, Flows flows, double peak, double bound, double[] prices) {}

  private LeastPeak(
      Engine engine,
      ConditionTraffic traffic,
      Flows start,
      double[] capacities,
      double[] prices,
      double likelyPeak,
      Goal goal) {
    Topology topology = traffic.topology();
    double all = Arrays.stream(capacities).filter(Double::isFinite).sum();
    double mean = all > 0 ? 1 / all : 1;
    double[] sizes =
        topology.each(l -> Objective.halfway(1 / (capacities.length * capacities[l]), mean));
    // A link that is up but has no capacity starts dearer than any route around it.
    double[] first = topology.each(l -> capacities[l] == 0 ? capacities.length * mean : prices[l]);
    this.gains = Gains.peak(capacities);
    ConditionBlock only = new ConditionBlock(traffic, gains, start, first, sizes);
    this.goal = goal;
    this.block = only;
    this.shards =
        engine.hold(engine.parts(List.<Engine.Source<ConditionBlock>>of(out -> out.accept(only))));
    this.queues =
        new VirtualQueues(
            new double[] {Double.NEGATIVE_INFINITY}, gains.cost(), new double[] {likelyPeak});
    this.best = start;
    this.proof = new double[capacities.length];
    queues.setSizes(new double[] {likelyPeak > 0 ? likelyPeak : 1});
  }

  /**
   * Solves until a goal or a limit is reached.
   *
   * @param prices those to start from
   * @param likelyPeak a guess at the answer
   */
  public static Result solve(
      ConditionTraffic traffic,
      Flows start,
      double[] capacities,
      double[] prices,
      double likelyPeak,
      Goal goal,
      Options options,
      Limits limits) {
    try (Engine engine = new LocalEngine(1)) {
      LeastPeak problem =
          new LeastPeak(engine, traffic, start, capacities, prices, likelyPeak, goal);
      Outcome outcome = new Loop(problem, options, null, limits).run();
      return new Result(
          outcome.status(),
          outcome.last().iteration(),
          problem.best,
          problem.peak,
          problem.bound,
          problem.proof);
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
    return ITERATIONS_PER_DECADE;
  }

  @Override
  public double chooseSizes() {
    return PRIMAL_WEIGHT;
  }

  @Override
  public Convergence assess(Estimate estimate) {
    double[] needed = new double[1];
    gains.raise(needed, block.loads());
    if (needed[0] <= peak) {
      peak = needed[0];
      best = block.flows();
    }
    if (goal.verdict(peak, bound) == null) {
      judgePrices();
    }
    return new Convergence(
        peak, bound, 1, 0, Double.NaN, goal.verdict(peak, bound), Convergence.Need.RESTART);
  }

  private void judgePrices() {
    double[] prices = block.prices();
    double[] worth = new double[1];
    gains.addWorth(prices, worth);
    double now = block.paid() / worth[0];
    if (now > bound) {
      bound = now;
      proof = Arrays.stream(prices).map(price -> worth[0] > 0 ? price / worth[0] : price).toArray();
    }
  }

  @Override
  public void save(Packer out) {
    best.save(Split.none(best.splits().length), out.number(peak).number(bound).numbers(proof));
  }

  @Override
  public void restore(Unpacker in) {
    peak = in.number();
    bound = in.number();
    proof = in.numbers();
    best = Flows.restore(Split.none(best.splits().length), in);
  }
}
