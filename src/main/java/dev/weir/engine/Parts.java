package dev.weir.engine;

import dev.weir.binary.Codec;
import java.io.Serializable;
import java.util.List;
import java.util.function.Consumer;

/**
 * Rows in numbered parts: the little of an RDD that Weir needs, so that reading, checking, sharding
 * and writing are written once for both engines.
 *
 * <p>Parts are lazy. They are computed anew for each use, unless they come from {@link #cache} or
 * {@link #shuffle}. Functions must be deterministic, since a task may run more than once, and must
 * not change the rows that they are given. An {@link dev.weir.model.InputException} or {@link
 * java.io.UncheckedIOException} from a function reaches the caller as it is.
 */
public interface Parts<T> {
  /** Returns the number of parts. */
  int count();

  /** Transforms each part. */
  <U> Parts<U> mapParts(PartFunction<T, U> function);

  /** Combines each part with the part of the same number in {@code other}. */
  <U, V> Parts<V> zipParts(Parts<U> other, ZipFunction<T, U, V> function);

  /** Returns these parts, followed by those of {@code other}. */
  Parts<T> concat(Parts<T> other);

  /** Brings all the rows, which must be serializable, to the driver, in order. */
  List<T> collect();

  /** Returns the same rows, computed once and kept. */
  Parts<T> cache(Codec<T> codec);

  /** Moves each row to the part that {@code target} names. Rows keep their order. */
  Parts<T> shuffle(int count, Target<T> target, Codec<T> codec);

  /** Transforms each row. */
  default <U> Parts<U> map(RowFunction<T, U> function) {
    return mapParts((index, rows, out) -> rows.forEach(row -> out.accept(function.apply(row))));
  }

  /** Brings rows with equal keys into the same part, of {@code count}. */
  default Parts<T> shuffleByKey(int count, RowFunction<T, String> key, Codec<T> codec) {
    return shuffle(count, row -> partOf(key.apply(row), count), codec);
  }

  /** Returns which of {@code count} parts a key belongs to. */
  static int partOf(String key, int count) {
    return partOf(key.hashCode(), count);
  }

  /** Does the same by the key's hash code. */
  static int partOf(int hash, int count) {
    // Names like d1, d2, d3 have neighbouring hash codes; the golden ratio spreads them.
    return (int) ((Integer.toUnsignedLong(hash * 0x9E3779B9) * count) >>> 32);
  }

  /** Work on one part. */
  interface PartFunction<T, U> extends Serializable {
    void apply(int index, Part<T> rows, Consumer<U> out);
  }

  /** Work on two parts of the same number. */
  interface ZipFunction<T, U, V> extends Serializable {
    void apply(int index, Part<T> left, Part<U> right, Consumer<V> out);
  }

  /** Work on one row. */
  interface RowFunction<T, U> extends Serializable {
    U apply(T row);
  }

  /** A number for each row: where it goes, or what it weighs. */
  interface Target<T> extends Serializable {
    int of(T row);
  }
}
