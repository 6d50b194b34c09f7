package dev.weir.program;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.Lagrangian;
import dev.weir.kernel.Ray;
import dev.weir.kernel.VirtualQueues;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Looks for proof that a program has no optimum. When it has none, the queues or the variables grow
 * along a steady direction. That direction is cleaned of noise and then checked for what it is.
 */
final class Certificates {
  /**
   * What has to cancel may miss by this share of its parts: the proof is exact for data so near.
   */
  private static final double CANCELLATION = 5e-9;

  /** What has to be positive must be this share of its parts. */
  private static final double MARGIN = 1e-7;

  /** Entries below these shares of the largest count as noise; the attempts take them in turn. */
  private static final double[] NOISE = {1e-4, 1e-7, 1e-10};

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;

  Certificates(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    this.subproblems = subproblems;
    this.queues = queues;
  }

  /**
   * Returns the coupling rows' weights w in a proof that min over X of w · g(x) > 0, and has the
   * shards keep theirs; or null.
   */
  double @Nullable [] proveInfeasible(long attempt, boolean averaged) {
    boolean growth = attempt % 2 == 0;
    double largest =
        Math.max(
            largest(queues, growth),
            subproblems.run(
                    subproblem ->
                        new Totals(
                            new double[0], new double[] {largest(subproblem.local(), growth)}))
                .maxima()[0]);
    double noise = largest * NOISE[(int) (attempt % NOISE.length)];
    double[] weights = cleaned(queues, growth, noise);
    Totals totals =
        subproblems.run(
            subproblem -> {
              Lagrangian least =
                  new Lagrangian(
                      subproblem.shard,
                      subproblem.point(averaged),
                      weights,
                      cleaned(subproblem.local(), growth, noise),
                      0,
                      j -> 0);
              return new Totals(
                  new double[] {least.value(), least.magnitude()}, new double[] {least.residual()});
            });
    double value = totals.sums()[0];
    double magnitude = totals.sums()[1];
    for (int k = 0; k < weights.length; k++) {
      value -= queues.support(k, weights[k]);
      magnitude += Math.abs(queues.support(k, weights[k]));
    }
    if (!(value > MARGIN * magnitude && totals.maxima()[0] <= CANCELLATION)) {
      return null;
    }
    subproblems.run(
        subproblem -> {
          subproblem.keep(subproblem.point(averaged), cleaned(subproblem.local(), growth, noise));
          return new Totals(0, 0);
        });
    return weights;
  }

  private static double[] direction(VirtualQueues rows, boolean growth) {
    return growth ? rows.growth() : rows.prices(false);
  }

  private static double largest(VirtualQueues rows, boolean growth) {
    double[] direction = direction(rows, growth);
    return IntStream.range(0, direction.length)
        .mapToDouble(k -> Math.abs(direction[k]) / rows.naturalSize(k))
        .max()
        .orElse(0);
  }

  private static double[] cleaned(VirtualQueues rows, boolean growth, double noise) {
    double[] weights = direction(rows, growth);
    Arrays.setAll(
        weights,
        k -> Math.abs(weights[k]) > noise * rows.naturalSize(k) ? rows.allowed(k, weights[k]) : 0);
    return weights;
  }

  /** Returns whether the objective falls without end along a ray, which the shards then keep. */
  boolean proveRay(long attempt) {
    int rows = queues.count();
    double length =
        subproblems.run(
                subproblem ->
                    new Totals(new double[0], new double[] {Ray.length(subproblem.shard)}))
            .maxima()[0];
    double noise = length * NOISE[(int) (attempt % NOISE.length)];
    Totals totals =
        subproblems.run(subproblem -> measure(subproblem, new Ray(subproblem.shard, noise), rows));
    double[] sums = totals.sums();
    boolean proven =
        totals.maxima()[0] == 0
            && staysFeasible(queues, k -> sums[k], k -> sums[rows + k])
            && sums[2 * rows] < -MARGIN * sums[2 * rows + 1];
    if (proven) {
      subproblems.run(
          subproblem -> {
            subproblem.keepRay(new Ray(subproblem.shard, noise).direction());
            return new Totals(0, 0);
          });
    }
    return proven;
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
                    <= CANCELLATION * magnitude.applyAsDouble(k));
  }
}
