package dev.weir.engine.spark;

import dev.weir.engine.Shards;
import java.io.Serializable;
import java.util.ArrayList;

/** The passes since the last snapshot: what a rebuilt shard has to replay. */
final class Journal<S> implements Serializable {
  private static final long serialVersionUID = 1;

  private final long start;
  private final ArrayList<Serialized<Shards.Pass<? super S>>> passes = new ArrayList<>();
  private long bytes;

  /** Makes a journal that begins after pass {@code start}. */
  Journal(long start) {
    this.start = start;
  }

  void add(Serialized<Shards.Pass<? super S>> pass) {
    passes.add(pass);
    bytes += pass.size();
  }

  long start() {
    return start;
  }

  long end() {
    return start + passes.size();
  }

  long bytes() {
    return bytes;
  }

  Shards.Pass<? super S> pass(long number) {
    return passes.get((int) (number - start - 1)).read();
  }
}
