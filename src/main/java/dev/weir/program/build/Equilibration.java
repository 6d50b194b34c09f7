package dev.weir.program.build;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.core.Weights;
import dev.weir.kernel.shard.GeometricScaling;
import dev.weir.kernel.shard.Scaling;
import dev.weir.program.input.CouplingRows;
import java.util.Arrays;

/** Gives a program's variables and rows their natural sizes. */
public final class Equilibration {
  /** As in PDLP. Without them runs took 5% more iterations. */
  private static final int RUIZ_PASSES = 10;

  /** They cost a pass each, and only a program in mixed units takes them. */
  private static final int GEOMETRIC_SWEEPS = 20;

  /** Entries that typically differ from their mean by more than this factor are in mixed units. */
  private static final double USUAL_SPREAD = 100;

  private Equilibration() {}

  /**
   * Sets the sizes, and returns the balance ω to start with: a typical price over a typical size.
   */
  public static double run(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    if (hasMixedUnits(subproblems)) {
      useGeometricMeans(subproblems, queues);
    }
    for (int pass = 0; pass < RUIZ_PASSES; pass++) {
      pass(subproblems, queues);
    }
    return primalWeight(
        subproblems, queues, sums(subproblems, s -> new double[] {s.variableCount()})[0]);
  }

  private static boolean hasMixedUnits(Shards<ProgramSubproblem> subproblems) {
    double[] sums = sums(subproblems, s -> GeometricScaling.spread(s.shard));
    double mean = sums[1] / sums[0];
    return Math.sqrt(sums[2] / sums[0] - mean * mean) > Math.log(USUAL_SPREAD);
  }

  private static void useGeometricMeans(
      Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    double[] sizes = new double[queues.count() + 1];
    Arrays.fill(sizes, 1);
    for (int sweep = 0; sweep < GEOMETRIC_SWEEPS; sweep++) {
      double[] before = sizes.clone();
      double[] sums = sums(subproblems, s -> GeometricScaling.sweep(s.shard, before));
      Arrays.setAll(sizes, k -> GeometricScaling.size(sums, k));
    }
    queues.setSizes(sizes);
  }

  private static double[] sums(Shards<ProgramSubproblem> subproblems, Candidate.ShardVector own) {
    return subproblems.run(s -> new Totals(own.of(s), new double[0])).sums();
  }

  private static double primalWeight(
      Shards<ProgramSubproblem> subproblems, VirtualQueues queues, double variables) {
    double[] prices = sums(subproblems, s -> Arrays.copyOf(definedPrices(s), s.coupling().count()));
    double[] local =
        sums(
            subproblems,
            s -> new double[] {squaredBounds(s.local(), localPrices(s)), s.local().count()});
    double bounds = local[0] + squaredBounds(queues, prices);
    double rows = local[1] + queues.count();
    // A row's bound is shared out among its variables.
    double travel = bounds > 0 ? Math.sqrt(bounds / rows) * Math.min(1, rows / variables) : 1;
    double costs = sums(subproblems, s -> new double[] {squaredCosts(s, travel, prices)})[0];
    double balance = Math.sqrt(costs / bounds);
    return balance > 0 && Double.isFinite(balance) ? balance : 1;
  }

  private static double[] definedPrices(ProgramSubproblem s) {
    CouplingRows coupling = s.coupling();
    VirtualQueues local = s.local();
    int first = coupling.count();
    return s.shard()
        .scaling()
        .definedPrices(
            k ->
                k < first
                    ? constant(coupling.lower()[k], coupling.upper()[k])
                    : constant(local.lower(k - first), local.upper(k - first)));
  }

  private static double constant(double lower, double upper) {
    return lower == upper ? lower : 0;
  }

  private static double[] localPrices(ProgramSubproblem s) {
    return Arrays.copyOfRange(definedPrices(s), s.coupling().count(), s.shard().layout().rows());
  }

  private static double squaredCosts(ProgramSubproblem s, double travel, double[] prices) {
    Weights weights = s.shard().layout().newWeights();
    weights.set(prices, localPrices(s), 0);
    return s.shard().scaling().squaredCosts(travel, weights);
  }

  private static void pass(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    double[] sizes = queues.sizes();
    double[] largest =
        subproblems
            .run(
                subproblem ->
                    new Totals(new double[0], subproblem.shard.scaling().equilibrate(sizes)))
            .maxima();
    double[] next = new double[sizes.length];
    Arrays.setAll(next, k -> Scaling.corrected(sizes[k], largest[k]));
    queues.setSizes(next);
  }

  /** Leaves out the rows that have a defined price, whose constants have become costs. */
  private static double squaredBounds(VirtualQueues rows, double[] prices) {
    double sum = 0;
    for (int k = 0; k < rows.count(); k++) {
      double scaled = rows.naturalSize(k) * Math.max(finite(rows.lower(k)), finite(rows.upper(k)));
      sum += prices[k] == 0 ? scaled * scaled : 0;
    }
    return sum;
  }

  private static double finite(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }
}
