package dev.weir.engine.spark;

import dev.weir.engine.Engine;
import java.io.Serializable;
import java.util.ArrayList;

/** The serialized passes since the last snapshot: what a rebuilt shard has to replay. */
final class Journal implements Serializable {
  private static final long serialVersionUID = 1;

  private final long start;
  private final ArrayList<Engine.Shared<byte[]>> passes = new ArrayList<>();
  private long bytes;

  /** Makes a journal that begins after pass {@code start}. */
  Journal(long start) {
    this.start = start;
  }

  void add(Engine.Shared<byte[]> pass, int size) {
    passes.add(pass);
    bytes += size;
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

  byte[] pass(long number) {
    return passes.get((int) (number - start - 1)).get();
  }
}
