package dev.weir.engine;

import dev.weir.binary.Codec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;

/** Parts that are computed on the threads of this process. */
record LocalParts<T>(ThreadPool pool, List<Part<T>> parts) implements Parts<T> {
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
    return new LocalParts<>(pool, both);
  }

  @Override
  public List<T> collect() {
    List<T> all = new ArrayList<>();
    compute().forEach(all::addAll);
    return all;
  }

  @Override
  public Parts<T> cache(Codec<T> codec) {
    return unpack(
        ((LocalParts<PackedRows>) PackedRows.pack(this, 1, row -> 0, codec)).compute(), codec);
  }

  @Override
  public Parts<T> shuffle(int count, Target<T> target, Codec<T> codec) {
    List<List<PackedRows>> arrived = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      arrived.add(new ArrayList<>());
    }
    PackedRows.pack(this, count, target, codec)
        .collect()
        .forEach(chunk -> arrived.get(chunk.target()).add(chunk));
    return unpack(arrived, codec);
  }

  private Parts<T> unpack(List<List<PackedRows>> chunks, Codec<T> codec) {
    return PackedRows.unpack(
        this.<PackedRows>build(chunks.size(), index -> chunks.get(index)::forEach), codec);
  }

  private List<List<T>> compute() {
    List<List<T>> rows = new ArrayList<>(Collections.nCopies(count(), List.of()));
    pool.run(count(), index -> rows.set(index, parts.get(index).toList()));
    return rows;
  }

  private <U> Parts<U> build(int count, IntFunction<Part<U>> part) {
    List<Part<U>> built = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      built.add(part.apply(index));
    }
    return new LocalParts<>(pool, built);
  }
}
