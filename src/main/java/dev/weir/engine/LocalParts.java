package dev.weir.engine;

import dev.weir.binary.Codec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Parts that are computed on the threads of this process.
 *
 * @param store takes the rows that wait between passes, packed; without one they stay objects
 */
record LocalParts<T>(ThreadPool pool, @Nullable ByteStore store, List<Part<T>> parts)
    implements Parts<T> {
  /** A task that packs rows holds about this many bytes, over the chunks for all its targets. */
  private static final int OPEN_BYTES = 1 << 23;

  private static final int LEAST_CHUNK_BYTES = 1 << 13;

  static <T> Parts<T> of(ThreadPool pool, @Nullable ByteStore store, List<List<T>> rows) {
    return new LocalParts<>(
        pool, store, rows.stream().<Part<T>>map(part -> part::forEach).toList());
  }

  @Override
  public int count() {
    return parts.size();
  }

  @Override
  public <U> Parts<U> mapParts(PartFunction<T, U> function) {
    return build(count(), index -> out -> function.apply(index, parts.get(index), out));
  }

  @Override
  public <U, V> Parts<V> zipParts(Parts<U> other, ZipFunction<T, U, V> function) {
    List<Part<U>> right = ((LocalParts<U>) other).parts;
    if (right.size() != count()) {
      throw new IllegalArgumentException("expected " + count() + " parts, found " + right.size());
    }
    return build(
        count(), index -> out -> function.apply(index, parts.get(index), right.get(index), out));
  }

  @Override
  public Parts<T> concat(Parts<T> other) {
    List<Part<T>> both = new ArrayList<>(parts);
    both.addAll(((LocalParts<T>) other).parts);
    return new LocalParts<>(pool, store, both);
  }

  @Override
  public List<T> collect() {
    List<T> all = new ArrayList<>();
    compute().forEach(all::addAll);
    return all;
  }

  @Override
  public Parts<T> cache(Codec<T> codec) {
    if (store == null) {
      return of(pool, null, compute());
    }
    List<List<Chunk<T>>> chunks = pack(store, 1, row -> 0, codec);
    return build(
        count(), index -> out -> chunks.get(index).forEach(chunk -> chunk.rows().forEach(out)));
  }

  @Override
  public Parts<T> shuffle(int count, Target<T> target, Codec<T> codec) {
    if (store != null) {
      List<List<Part<T>>> byTarget =
          Stream.<List<Part<T>>>generate(ArrayList::new).limit(count).toList();
      pack(store, count, target, codec)
          .forEach(
              chunks -> chunks.forEach(chunk -> byTarget.get(chunk.target()).add(chunk.rows())));
      return build(count, index -> out -> byTarget.get(index).forEach(rows -> rows.forEach(out)));
    }
    List<List<List<T>>> bySource =
        this.<List<List<T>>>mapParts((index, rows, out) -> out.accept(split(rows, count, target)))
            .collect();
    return build(count, index -> out -> bySource.forEach(source -> source.get(index).forEach(out)));
  }

  private record Chunk<T>(int target, Part<T> rows) {}

  /** Returns each part's chunks, in order. */
  private List<List<Chunk<T>>> pack(ByteStore into, int count, Target<T> target, Codec<T> codec) {
    int fullBytes = Math.max(LEAST_CHUNK_BYTES, OPEN_BYTES / Math.max(32, count));
    return this.<Chunk<T>>build(
            count(),
            index ->
                out ->
                    PackedRows.pack(index, parts.get(index), count, target, codec, fullBytes)
                        .forEach(
                            rows ->
                                out.accept(new Chunk<>(rows.target(), rows.keptIn(into, codec)))))
        .compute();
  }

  private static <T> List<List<T>> split(Part<T> rows, int count, Target<T> target) {
    List<List<T>> byTarget = Stream.<List<T>>generate(ArrayList::new).limit(count).toList();
    rows.forEach(row -> byTarget.get(count == 1 ? 0 : target.of(row)).add(row));
    return byTarget;
  }

  private List<List<T>> compute() {
    List<List<T>> rows = new ArrayList<>(Collections.nCopies(count(), List.of()));
    pool.run(count(), index -> rows.set(index, parts.get(index).toList()));
    return rows;
  }

  private <U> LocalParts<U> build(int count, IntFunction<Part<U>> part) {
    List<Part<U>> built = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      built.add(part.apply(index));
    }
    return new LocalParts<>(pool, store, built);
  }
}
