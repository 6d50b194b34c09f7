package dev.weir.engine;

import dev.weir.binary.Codec;
import dev.weir.binary.Stateful;
import java.io.Serializable;
import java.util.List;
import java.util.function.Supplier;

/** Where the work runs. Closing an engine releases all that it holds. */
public interface Engine extends AutoCloseable {
  /** Returns "local" or "spark". */
  String name();

  /** Returns whether parts may be worked on in other processes. */
  boolean isDistributed();

  /** Returns how many parts can be worked on at once. */
  int parallelism();

  /** Returns one part for each of the given serializable sources, which are run where needed. */
  <T> Parts<T> parts(List<? extends Source<T>> sources);

  /** Makes a large read-only value available to every part, without a copy for each. */
  <T extends Serializable> Shared<T> share(T value);

  /** Builds the one element of each part, and keeps it in memory for many passes. */
  <S extends Stateful> Shards<S> hold(Parts<S> shards);

  /** Returns rows that the driver holds, as one part. */
  <T> Parts<T> of(List<T> rows, Codec<T> codec);

  /**
   * Does all of a run, from its input to the use of its answer. Should the shards' state be lost
   * for good, the engine releases what it holds and the work starts over.
   */
  default <T> T supervise(Supplier<T> work) {
    return work.get();
  }

  /** Says what the coming work is for, to whoever watches the engine. */
  default void describe(String activity) {}

  /** Runs a source in each process that works on parts, as far as those are known. */
  default <T> List<T> onEveryWorker(Source<T> source) {
    return source.toList();
  }

  @Override
  void close();

  /** A part that can be sent to another process. */
  interface Source<T> extends Part<T>, Serializable {}

  /** A handle on a value from {@link #share}. */
  interface Shared<T> extends Serializable {
    T get();
  }
}
