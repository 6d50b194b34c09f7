package dev.weir.table;

import dev.weir.binary.Codec;

/** A row under the key that decides where it goes. */
public record Keyed<T>(String key, T value) {
  /** Returns a codec for keyed rows. */
  public static <T> Codec<Keyed<T>> codec(Codec<T> values) {
    return Codec.of(
        (row, out) -> values.write(row.value, out.text(row.key)),
        in -> new Keyed<>(in.text(), values.read(in)));
  }
}
