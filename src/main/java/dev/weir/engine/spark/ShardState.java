package dev.weir.engine.spark;

import dev.weir.binary.Stateful;
import dev.weir.engine.Part;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.Objects;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/**
 * The cached home of one shard on an executor. It counts the passes that it has applied, so that a
 * repeated task changes nothing and one that has missed one knows it.
 */
final class ShardState<S extends Stateful> implements Serializable {
  private static final long serialVersionUID = 1;

  // Transient, so that a copy which Spark hands to another executor is empty rather than stale.
  private transient @Nullable S shard;
  private transient long applied;
  private transient @Nullable Totals lastTotals;

  /** Returns the totals of pass {@code number}, or null if the shard needs rebuilding first. */
  synchronized @Nullable Totals apply(long number, Supplier<Shards.Pass<? super S>> pass) {
    S current = shard;
    if (current != null && applied == number - 1) {
      // A pass that dies half way leaves no shard.
      shard = null;
      lastTotals = pass.get().apply(current);
      applied = number;
      shard = current;
    }
    return current != null && applied == number ? lastTotals : null;
  }

  /**
   * Returns the shard as it is after all of the journal's passes.
   *
   * @param built yields the shard as it was built
   * @param snapshot yields its state at the journal's start, unless that is pass 0
   */
  synchronized S catchUp(Journal<S> journal, Part<S> built, Part<byte[]> snapshot) {
    if (shard == null || applied < journal.start() || applied > journal.end()) {
      shard = null;
      S fresh = built.toList().get(0);
      snapshot.forEach(fresh::load);
      applied = journal.start();
      lastTotals = null;
      shard = fresh;
    }
    while (applied < journal.end()) {
      long number = applied + 1;
      apply(number, () -> journal.pass(number));
    }
    return Objects.requireNonNull(shard);
  }

  /** Returns the state after pass {@code number}, which only a shard that is there can give. */
  synchronized byte[] save(long number) {
    if (shard == null || applied != number) {
      throw new Shards.StateLostException();
    }
    return shard.saved();
  }
}
