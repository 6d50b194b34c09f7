package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.kernel.repair.Packing;
import dev.weir.kernel.shard.Evaluation;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.ProgramSubproblem;
import java.util.Arrays;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Makes the points of a {@link Packing} program feasible before they are judged. */
final class FeasibilityRepair {
  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;

  /** The coupling rows' floors; null if the program is no packing program. */
  private final double @Nullable [] floor;

  FeasibilityRepair(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    this.subproblems = subproblems;
    this.queues = queues;
    int rows = queues.count();
    Totals totals = subproblems.run(subproblem -> survey(subproblem, rows));
    double[] signs = totals.maxima();
    boolean packing =
        signs[2 * rows] == 0
            && IntStream.range(0, rows)
                .allMatch(
                    k -> Packing.packs(queues, k, totals.sums()[k], signs[k], signs[rows + k]));
    this.floor = packing ? totals.sums() : null;
  }

  /**
   * Sums the floors. The maxima say which rows rise, which fall, and last whether the shard
   * objects.
   */
  private static Totals survey(ProgramSubproblem subproblem, int rows) {
    Packing own = new Packing(subproblem.shard());
    VirtualQueues local = subproblem.local();
    Totals totals = new Totals(Arrays.copyOf(own.floor, rows), new double[2 * rows + 1]);
    System.arraycopy(own.rises, 0, totals.maxima(), 0, rows);
    System.arraycopy(own.falls, 0, totals.maxima(), rows, rows);
    boolean packing =
        own.isLowerable()
            && IntStream.range(rows, rows + local.count())
                .allMatch(
                    k -> Packing.packs(local, k - rows, own.floor[k], own.rises[k], own.falls[k]));
    totals.maxima()[2 * rows] = packing ? 0 : 1;
    return totals;
  }

  /** Returns any other point repaired, which must be a fresh copy within its bounds. */
  Candidate.ShardVector repaired(Candidate.ShardVector point) {
    if (floor == null) {
      return point;
    }
    int rows = floor.length;
    double[] activity =
        subproblems
            .run(
                s ->
                    new Totals(
                        Arrays.copyOf(Evaluation.of(s.shard(), point.of(s)).activity(), rows),
                        new double[0]))
            .sums();
    double[] shares = Packing.shares(queues, floor, k -> activity[k]);
    return s -> s.lowered(point.of(s), shares);
  }

  /** Tells the shards how far to lower the last step's result. */
  void prepare() {
    if (floor != null) {
      double[] shares = Packing.shares(queues, floor, queues::activity);
      subproblems.change(subproblem -> subproblem.lowerBy(shares));
    }
  }
}
