package dev.weir.program;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Scaling;
import dev.weir.kernel.VirtualQueues;
import java.util.Arrays;

/** Gives a program's variables and rows their natural sizes. */
final class Equilibration {
  private static final int RUIZ_PASSES = 10;

  /** Boxes tell the sizes only if this share of the variables has one, so that the sizes agree. */
  private static final double BOXED = 0.9;

  private Equilibration() {}

  /**
   * Sets the sizes, and returns the balance ω to start with: a typical price over a typical size.
   */
  static double run(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    double[] counts =
        subproblems
            .run(
                subproblem ->
                    new Totals(
                        new double[] {
                          subproblem.shard.scaling().countBoxed(), subproblem.variableCount()
                        },
                        new double[0]))
            .sums();
    if (counts[0] >= BOXED * counts[1]) {
      subproblems.run(
          subproblem -> {
            subproblem.shard.scaling().useBoxes();
            return new Totals(0, 0);
          });
      pass(subproblems, queues, 1);
    }
    for (int pass = 0; pass < RUIZ_PASSES && counts[0] < counts[1]; pass++) {
      pass(subproblems, queues, 0.5);
    }
    double[] local =
        subproblems
            .run(
                s ->
                    new Totals(
                        new double[] {squaredBounds(s.local()), s.local().count()}, new double[0]))
            .sums();
    double bounds = local[0] + squaredBounds(queues);
    double rows = local[1] + queues.count();
    // A row's bound is shared out among its variables.
    double travel = bounds > 0 ? Math.sqrt(bounds / rows) * Math.min(1, rows / counts[1]) : 1;
    double costs =
        subproblems.run(
                s ->
                    new Totals(
                        new double[] {s.shard.scaling().squaredCosts(travel)}, new double[0]))
            .sums()[0];
    double balance = Math.sqrt(costs / bounds);
    return balance > 0 && Double.isFinite(balance) ? balance : 1;
  }

  private static void pass(
      Shards<ProgramSubproblem> subproblems, VirtualQueues queues, double exponent) {
    double[] sizes = queues.sizes();
    double[] largest =
        subproblems
            .run(
                subproblem ->
                    new Totals(
                        new double[0], subproblem.shard.scaling().equilibrate(sizes, exponent)))
            .maxima();
    double[] next = new double[sizes.length];
    Arrays.setAll(next, k -> Scaling.corrected(sizes[k], largest[k], exponent));
    queues.setSizes(next);
  }

  private static double squaredBounds(VirtualQueues rows) {
    double sum = 0;
    for (int k = 0; k < rows.count(); k++) {
      double scaled = rows.naturalSize(k) * Math.max(finite(rows.lower(k)), finite(rows.upper(k)));
      sum += scaled * scaled;
    }
    return sum;
  }

  private static double finite(double bound) {
    return Double.isFinite(bound) ? Math.abs(bound) : 0;
  }
}
