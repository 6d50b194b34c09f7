package dev.weir.engine;

import dev.weir.binary.Stateful;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/** Long-lived objects, one a part, that passes change in place. */
public interface Shards<S extends Stateful> {
  /** Returns the number of shards. */
  int count();

  /** Applies a pass to every shard exactly once, whatever tasks fail or repeat. */
  Totals run(Pass<? super S> pass);

  /** Does the same for a pass that has no totals. */
  default void change(Change<? super S> change) {
    run(
        shard -> {
          change.apply(shard);
          return new Totals(0, 0);
        });
  }

  /** Returns rows read off the shards, to be used before the next pass. */
  <T> Parts<T> read(Reading<? super S, T> reading);

  /** Returns each shard's saved state, to be used before the next pass. */
  default Parts<byte[]> save() {
    return read((shard, out) -> out.accept(shard.saved()));
  }

  /** Puts saved states into shards that are as they were built. */
  void restore(Parts<byte[]> states);

  /** Returns what has slowed the passes down, and what to do about it. */
  default List<String> warnings() {
    return List.of();
  }

  /**
   * A deterministic change to a shard. It may be kept and replayed, so nothing that it refers to
   * may change afterwards.
   */
  interface Pass<S> extends Serializable {
    Totals apply(S shard);
  }

  /** A {@link Pass} that has no totals. */
  interface Change<S> extends Serializable {
    void apply(S shard);
  }

  /** A look at a shard that changes nothing. */
  interface Reading<S, T> extends Serializable {
    void apply(S shard, Consumer<T> out);
  }

  /** Every copy of some shard's state is gone; the run has to start over, or from a checkpoint. */
  final class StateLostException extends RuntimeException {
    private static final long serialVersionUID = 1;

    public StateLostException() {
      super("the executors lost every copy of a shard's state");
    }
  }
}
