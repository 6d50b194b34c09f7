package dev.weir.engine;

import dev.weir.binary.Codec;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.Stream;

/** Parts that are computed on the threads of this process. Rows stay objects, and need no codec. */
record LocalParts<T>(ThreadPool pool, List<Part<T>> parts) implements Parts<T> {
  static <T> Parts<T> of(ThreadPool pool, List<List<T>> rows) {
    return new LocalParts<>(pool, rows.stream().<Part<T>>map(part -> part::forEach).toList());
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
    return of(pool, compute());
  }

  @Override
  public Parts<T> shuffle(int count, Target<T> target, Codec<T> codec) {
    List<List<List<T>>> bySource =
        this.<List<List<T>>>mapParts((index, rows, out) -> out.accept(split(rows, count, target)))
            .collect();
    return build(count, index -> out -> bySource.forEach(source -> source.get(index).forEach(out)));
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

  private <U> Parts<U> build(int count, IntFunction<Part<U>> part) {
    List<Part<U>> built = new ArrayList<>();
    for (int index = 0; index < count; index++) {
      built.add(part.apply(index));
    }
    return new LocalParts<>(pool, built);
  }
}
