package dev.weir.program.answer;

import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.kernel.core.VirtualQueues;
import dev.weir.program.build.Candidate;
import dev.weir.program.build.Candidate.ShardVector;
import dev.weir.program.build.ProgramSubproblem;
import java.io.Serializable;
import java.util.Arrays;
import java.util.function.IntToDoubleFunction;

/**
 * Sets the small entries of a vector to 0. The iteration leaves noise where the answer has zeros,
 * and a sum of nothing but noise never cancels to a share of its parts.
 */
public final class Denoising {
  /** Entries below these shares of the largest count as noise; the attempts take them in turn. */
  private static final double[] SHARES = {1e-4, 1e-7, 1e-10};

  public static final int ATTEMPTS = SHARES.length;
  public static final double FAINTEST = SHARES[ATTEMPTS - 1];

  private final Shards<ProgramSubproblem> subproblems;
  private final VirtualQueues queues;

  public Denoising(Shards<ProgramSubproblem> subproblems, VirtualQueues queues) {
    this.subproblems = subproblems;
    this.queues = queues;
  }

  public static double share(long attempt) {
    return SHARES[(int) (attempt % SHARES.length)];
  }

  /** Returns a direction without what is at most a share of its largest entry, in natural sizes. */
  public ShardVector direction(ShardVector direction, double share) {
    double noise = share * maximum(s -> largest(direction.of(s), s.shard().scaling()::naturalSize));
    return s -> above(noise, direction.of(s), s.shard().scaling()::naturalSize);
  }

  /** Cleans a candidate's point likewise. */
  public Candidate point(Candidate candidate, double share) {
    return new Candidate(
        direction(candidate.point(), share), candidate.weights(), candidate.localWeights());
  }

  /** Cleans a candidate's weights likewise. */
  public Candidate weights(Candidate candidate, double share) {
    ShardVector local = candidate.localWeights();
    double noise =
        share
            * Math.max(
                largest(candidate.weights(), queues::naturalSize),
                maximum(s -> largest(local.of(s), s.local()::naturalSize)));
    return new Candidate(
        candidate.point(),
        above(noise, candidate.weights(), queues::naturalSize),
        s -> above(noise, local.of(s), s.local()::naturalSize));
  }

  private interface ShardNumber extends Serializable {
    double of(ProgramSubproblem subproblem);
  }

  private double maximum(ShardNumber number) {
    return subproblems.run(s -> new Totals(new double[0], new double[] {number.of(s)})).maxima()[0];
  }

  private static double largest(double[] values, IntToDoubleFunction size) {
    double largest = 0;
    for (int i = 0; i < values.length; i++) {
      largest = Math.max(largest, Math.abs(values[i]) / size.applyAsDouble(i));
    }
    return largest;
  }

  private static double[] above(double noise, double[] values, IntToDoubleFunction size) {
    double[] kept = new double[values.length];
    Arrays.setAll(kept, i -> Math.abs(values[i]) / size.applyAsDouble(i) > noise ? values[i] : 0);
    return kept;
  }
}
