package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.proof.Lagrangian;
import dev.weir.kernel.proof.Ray;
import dev.weir.program.answer.ConvergencePass.Maximum;
import dev.weir.program.answer.ConvergencePass.Measures;
import dev.weir.program.answer.ConvergencePass.Sum;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;

/** The tests of the proofs that a program has no optimum. */
final class Certificates {
  /** Rows conflict if they do by this share of their parts, which rounding cannot explain. */
  static final double LEAST_CONFLICT = 1e-11;

  /** Along a ray the objective falls by this share of its parts, more than a row may rise. */
  private static final double LEAST_DESCENT = 10 * Lagrangian.ROUNDING;

  private Certificates() {}

  /** Returns whether weights w, measured without the objective, give min over X of w · g(x) > 0. */
  static boolean provesInfeasible(Measures measures, double margin) {
    return measures.get(Maximum.RESIDUAL) <= Lagrangian.ROUNDING
        && measures.get(Sum.PENALTY) - measures.get(Sum.FALL)
            > margin * measures.get(Sum.PENALTY_SIZE);
  }

  /** Returns whether the objective falls without end along a direction that keeps to the rows. */
  static boolean isRay(
      Candidate.ShardVector direction,
      Shards<ProgramSubproblem> subproblems,
      VirtualQueues queues) {
    int rows = queues.count();
    Totals totals = subproblems.run(s -> measure(s, new Ray(s.shard(), direction.of(s)), rows));
    double[] sums = totals.sums();
    return totals.maxima()[0] == 0
        && staysFeasible(queues, k -> sums[k], k -> sums[rows + k])
        && sums[2 * rows] < -LEAST_DESCENT * sums[2 * rows + 1];
  }

  private static Totals measure(ProgramSubproblem subproblem, Ray ray, int rows) {
    double[] rise = ray.rise().activity();
    double[] magnitude = ray.rise().magnitude();
    Totals totals = new Totals(ray.rise().leadingRows(rows, 2), new double[1]);
    totals.sums()[2 * rows] = rise[rise.length - 1];
    totals.sums()[2 * rows + 1] = magnitude[rise.length - 1];
    totals.maxima()[0] =
        ray.isPossible()
                && staysFeasible(subproblem.local(), k -> rise[rows + k], k -> magnitude[rows + k])
            ? 0
            : 1;
    return totals;
  }

  private static boolean staysFeasible(
      VirtualQueues rows, IntToDoubleFunction rise, IntToDoubleFunction magnitude) {
    return IntStream.range(0, rows.count())
        .allMatch(
            k ->
                Math.abs(rows.allowed(k, rise.applyAsDouble(k)))
                    <= Lagrangian.ROUNDING * magnitude.applyAsDouble(k));
  }
}
