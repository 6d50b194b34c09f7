package dev.weir.table;

import dev.weir.Status;
import dev.weir.engine.Parts;
import java.util.Optional;

/** Where a run's state outlives its driver. */
public interface CheckpointStore {
  /**
   * Stores a state whole or not at all, and removes all but the one before it.
   *
   * @param identity stands for the input and the options that the state belongs to
   */
  void save(String identity, long iteration, State state);

  /**
   * Returns the newest state that is whole, if there is one.
   *
   * @throws dev.weir.model.InputException if it belongs to another identity
   */
  Optional<State> latest(String identity);

  /** Returns whether so much work has gone unsaved that a kill would be costly. */
  boolean isOverdue();

  /** Removes every state, unless the run could go on. Call it once the answer is safe. */
  void finish(Status status);

  /** The driver's bytes, and one array of bytes in each shard's part. */
  final class State {
    private final byte[] driver;
    private final Parts<byte[]> shards;

    public State(byte[] driver, Parts<byte[]> shards) {
      this.driver = driver;
      this.shards = shards;
    }

    public byte[] driver() {
      return driver;
    }

    public Parts<byte[]> shards() {
      return shards;
    }
  }
}
