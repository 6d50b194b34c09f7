package dev.weir.program.build;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.program.build.Candidate.ShardVector;

/**
 * The way from the program that is iterated back to the program as written, on which every
 * candidate is judged. Its state is what the loop does not save with the shards that it iterates.
 */
public interface Postsolve extends Stateful {
  HeldProgram iterated();

  HeldProgram written();

  /**
   * Returns a candidate of the program as written.
   *
   * @param objective the objective's weight: 1 for prices, and 0 for a proof of infeasibility
   */
  Candidate restore(Candidate candidate, double objective);

  ShardVector restoreRay(ShardVector direction);

  /** A program that is iterated as it is written. */
  record None(HeldProgram written) implements Postsolve {
    @Override
    public HeldProgram iterated() {
      return written;
    }

    @Override
    public Candidate restore(Candidate candidate, double objective) {
      return candidate;
    }

    @Override
    public ShardVector restoreRay(ShardVector direction) {
      return direction;
    }

    @Override
    public void save(Packer out) {}

    @Override
    public void restore(Unpacker in) {}
  }
}
