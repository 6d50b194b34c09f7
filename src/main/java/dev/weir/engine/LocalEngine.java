package dev.weir.engine;

import dev.weir.binary.Codec;
import dev.weir.binary.Stateful;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** Runs parts on threads of this process. */
public final class LocalEngine implements Engine {
  private final int threads;
  private final ThreadPool pool;

  private final @Nullable ByteStore store;

  public LocalEngine(int threads) {
    this(threads, new ThreadPool(threads), null);
  }

  private LocalEngine(int threads, ThreadPool pool, @Nullable ByteStore store) {
    this.threads = threads;
    this.pool = pool;
    this.store = store;
  }

  /** Returns an engine on the same threads that packs its cached and shuffled rows into a store. */
  public LocalEngine packingInto(ByteStore rows) {
    return new LocalEngine(threads, pool, rows);
  }

  @Override
  public String name() {
    return "local";
  }

  @Override
  public boolean isDistributed() {
    return false;
  }

  @Override
  public int parallelism() {
    return threads;
  }

  @Override
  public <T> Parts<T> parts(List<? extends Source<T>> sources) {
    return new LocalParts<>(pool, store, List.<Part<T>>copyOf(sources));
  }

  @Override
  public <T> Parts<T> of(List<T> rows, Codec<T> codec) {
    return LocalParts.of(pool, store, List.of(List.copyOf(rows)));
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    return () -> value;
  }

  @Override
  public <S extends Stateful> Shards<S> hold(Parts<S> shards) {
    return new LocalShards<>(pool, shards.collect());
  }

  @Override
  public void close() {
    pool.shutDown();
  }

  private record LocalShards<S extends Stateful>(ThreadPool pool, List<S> shards)
      implements Shards<S> {
    @Override
    public int count() {
      return shards.size();
    }

    @Override
    public Totals run(Pass<? super S> pass) {

      Totals[] totals = new Totals[shards.size()];
      pool.run(totals.length, index -> totals[index] = pass.apply(shards.get(index)));
      return totals.length == 1 ? totals[0] : Totals.combine(Arrays.asList(totals));
    }

    @Override
    public <T> Parts<T> read(Reading<? super S, T> reading) {
      List<Part<T>> parts = new ArrayList<>();
      shards.forEach(shard -> parts.add(out -> reading.apply(shard, out)));
      return new LocalParts<>(pool, null, parts);
    }

    @Override
    public void restore(Parts<byte[]> states) {
      states
          .mapParts((index, state, none) -> state.forEach(bytes -> shards.get(index).load(bytes)))
          .collect();
    }
  }
}
