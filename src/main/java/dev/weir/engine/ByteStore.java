package dev.weir.engine;

import java.util.function.Supplier;

/** Where packed rows wait between the passes of a {@link LocalEngine}. Any thread may call it. */
public interface ByteStore {
  /** Takes some bytes over, and returns the way to read them again. */
  Supplier<byte[]> keep(byte[] bytes);
}
