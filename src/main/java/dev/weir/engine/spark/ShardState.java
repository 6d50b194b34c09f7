package dev.weir.engine.spark;

import dev.weir.binary.Stateful;
import dev.weir.engine.Part;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * One shard on an executor. It counts the passes that it has applied, so that a repeated task
 * changes nothing and one that has missed one knows it.
 */
final class ShardState<S extends Stateful> implements Serializable {
  private static final long serialVersionUID = 1;

  // Transient, so that a copy which Spark hands to another executor is empty rather than stale.
  private transient @Nullable S shard;
  private transient long applied;
  private transient @Nullable Totals lastTotals;

  /** Returns the totals of pass {@code number}, or null if the shard needs rebuilding first. */
  synchronized @Nullable Totals apply(long number, byte[] pass) {
    S current = shard;
    if (current != null && applied == number - 1) {
      // A pass that dies half way leaves no shard.
      shard = null;
      lastTotals = JavaSerialization.<Shards.Pass<? super S>>read(pass).apply(current);
      applied = number;
      shard = current;
    }
    return current != null && applied == number ? lastTotals : null;
  }

  /**
   * What a shard can be rebuilt from.
   *
   * @param built yields the shard as it was built
   * @param snapshot yields its state at the journal's start, unless that is pass 0
   */
  record Origin<S>(Part<S> built, Part<byte[]> snapshot, Journal journal) {}

  /** Returns the shard as it is after all of the journal's passes. */
  synchronized S catchUp(Origin<S> origin) {
    Journal journal = origin.journal;
    if (shard == null || applied < journal.start() || applied > journal.end()) {
      shard = null;
      S fresh = origin.built.toList().get(0);
      origin.snapshot.forEach(fresh::load);
      applied = journal.start();
      lastTotals = null;
      shard = fresh;
    }
    while (applied < journal.end()) {
      long number = applied + 1;
      apply(number, journal.pass(number));
    }
    return Objects.requireNonNull(shard);
  }

  /** Returns the state after pass {@code number}, which only a shard that is there can give. */
  synchronized Optional<byte[]> save(long number) {
    return shard != null && applied == number ? Optional.of(shard.saved()) : Optional.empty();
  }
}
