package dev.weir.engine.spark;

import dev.weir.binary.Stateful;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.apache.spark.HashPartitioner;
import org.apache.spark.api.java.JavaPairRDD;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.storage.StorageLevel;
import org.jspecify.annotations.Nullable;
import scala.Tuple2;

/**
 * Shards in the partitions of a cached RDD. A pass is one job that changes them in place.
 *
 * <p>That is safe because a shard is always a function of three things that Spark or the driver can
 * give again: how it was built, a replicated snapshot of its state, and the journal of the passes
 * since. A shard that was evicted, lost or moved is rebuilt from them, to the same bits. The states
 * have no lineage, so a job's cost does not grow with the run.
 */
final class SparkShards<S extends Stateful> implements Shards<S> {
  /** A smaller pass rides in the task, which Spark broadcasts anyway. */
  private static final int BROADCAST_FROM_BYTES = 1 << 18;

  /** The journal stays on the driver, so this bounds the driver's memory. */
  private static final long JOURNAL_BYTES = 64 << 20;

  /** With this many passes between snapshots, replay stays short and snapshots cost little. */
  private static final int JOURNAL_PASSES = 500;

  /** The driver adds up this much by itself, in the order that the tree would. */
  private static final long DIRECT_BYTES = 16 << 20;

  private static final int MOST_ATTEMPTS = 3;

  private final SparkEngine engine;
  private final Parts<S> built;
  private final JavaRDD<ShardState<S>> states;
  private final Parts<byte[]> asBuilt;
  private Parts<byte[]> snapshot;
  private @Nullable JavaRDD<byte[]> storedSnapshot;
  private Journal<S> journal = new Journal<>(0);

  /** What {@link #read} has sent since the last pass; its parts are valid only until the next. */
  private final List<Broadcast<?>> journalBroadcasts = new ArrayList<>();

  /** The largest pass or reply so far, as a guess at the next reply. */
  private long largestBytes;

  SparkShards(SparkEngine engine, Parts<S> built) {
    this.engine = engine;
    this.built = built;
    JavaRDD<Integer> numbers =
        engine.context().parallelize(Collections.nCopies(built.count(), 0), built.count());
    this.states =
        numbers
            .map(none -> new ShardState<S>())
            .setName("Weir shards")
            .persist(StorageLevel.MEMORY_ONLY());
    this.asBuilt = engine.parts(numbers).mapParts((index, rows, out) -> {});
    this.snapshot = asBuilt;
    catchUp((state, shard, out) -> {}).collect();
  }

  @Override
  public int count() {
    return built.count();
  }

  @Override
  public Totals run(Pass<? super S> pass) {
    journalBroadcasts.forEach(broadcast -> broadcast.destroy(false));
    journalBroadcasts.clear();
    if (journal.bytes() > JOURNAL_BYTES || journal.end() - journal.start() >= JOURNAL_PASSES) {
      takeSnapshot();
    }
    Serialized<Pass<? super S>> serialized = new Serialized<>(pass);
    journal.add(serialized);
    largestBytes = Math.max(largestBytes, serialized.size());
    long number = journal.end();
    Totals totals =
        serialized.size() < BROADCAST_FROM_BYTES
            ? attempt(new PassTask<>(number, serialized))
            : attemptByBroadcast(number, serialized);
    if (totals != null) {
      largestBytes = Math.max(largestBytes, (long) Double.BYTES * totals.sums().length);
      return totals;
    }
    Parts<Totals> replayed =
        catchUp(
            (state, shard, out) ->
                out.accept(Objects.requireNonNull(state.apply(number, serialized::read))));
    return Objects.requireNonNull(addUp(engine.rdd(replayed.map(PassResult::new))));
  }

  private @Nullable Totals attemptByBroadcast(long number, Serialized<Pass<? super S>> serialized) {
    Broadcast<Serialized<Pass<? super S>>> broadcast = engine.context().broadcast(serialized);
    try {
      return attempt(new PassTask<>(number, broadcast));
    } finally {
      broadcast.destroy(false);
    }
  }

  /** Runs the pass on the states as they are; returns null if any of them was not ready. */
  private @Nullable Totals attempt(PassTask<S> task) {
    if (count() > Totals.FAN_IN && (journal.end() == 1 || count() * largestBytes > DIRECT_BYTES)) {
      return addUp(states.map(task::reply));
    }
    Object replies =
        SparkEngine.unwrapping(
            () ->
                engine
                    .context()
                    .sc()
                    .runJob(
                        states.rdd(),
                        task,
                        scala.reflect.ClassTag$.MODULE$.<PassResult>apply(PassResult.class)));
    return PassResult.combine(Arrays.asList((PassResult[]) replies)).totals();
  }

  /** Adds up one reply from each partition, as a tree on the executors where there are many. */
  private static @Nullable Totals addUp(JavaRDD<PassResult> replies) {
    JavaRDD<PassResult> level = replies;
    while (level.getNumPartitions() > Totals.FAN_IN) {
      int groups = (level.getNumPartitions() + Totals.FAN_IN - 1) / Totals.FAN_IN;
      JavaRDD<Tuple2<Integer, Tuple2<Integer, PassResult>>> numbered =
          level.mapPartitionsWithIndex(
              (index, only) ->
                  List.of(new Tuple2<>(index / Totals.FAN_IN, new Tuple2<>(index, only.next())))
                      .iterator(),
              false);
      level =
          JavaPairRDD.fromJavaRDD(numbered)
              .partitionBy(new HashPartitioner(groups))
              .values()
              .mapPartitions(
                  group -> {
                    TreeMap<Integer, PassResult> ordered = new TreeMap<>();
                    group.forEachRemaining(reply -> ordered.put(reply._1(), reply._2()));
                    return List.of(PassResult.combine(new ArrayList<>(ordered.values())))
                        .iterator();
                  });
    }
    return PassResult.combine(SparkEngine.unwrapping(level::collect)).totals();
  }

  @Override
  public <T> Parts<T> read(Reading<? super S, T> reading) {
    return catchUp((state, shard, out) -> reading.apply(shard, out));
  }

  @Override
  public void restore(Parts<byte[]> saved) {
    // A number that no state has reached makes every one of them rebuild.
    journal = new Journal<>(journal.end() + 1);
    snapshot = saved;
    catchUp((state, shard, out) -> {}).collect();
    // A checkpoint's files may be removed while the run goes on.
    takeSnapshot();
  }

  @Override
  public <T> T persistently(Supplier<T> solve) {
    for (int attempt = 1; ; attempt++) {
      try {
        return solve.get();
      } catch (StateLostException e) {
        if (attempt == MOST_ATTEMPTS) {
          throw e;
        }
        journal = new Journal<>(journal.end() + 1);
        snapshot = asBuilt;
      }
    }
  }

  private void takeSnapshot() {
    long number = journal.end();

    JavaRDD<byte[]> taken =
        states
            .map(state -> state.save(number))
            .setName("Weir snapshot")
            .persist(engine.replicated());
    try {
      SparkEngine.unwrapping(taken::count);
    } catch (StateLostException e) {
      // The next pass rebuilds the missing state from the old snapshot, and tries again after that.
      taken.unpersist(false);
      return;
    }
    releaseSnapshot();
    storedSnapshot = taken;
    snapshot = engine.parts(taken);
    journal = new Journal<>(number);
  }

  /** Returns work on shards that are first brought up to date, wherever the tasks run. */
  private <T> Parts<T> catchUp(ShardWork<S, T> work) {
    Broadcast<Serialized<Journal<S>>> replay =
        engine.context().broadcast(new Serialized<>(journal));
    journalBroadcasts.add(replay);
    Parts<Tuple2<Part<S>, Part<byte[]>>> origins =
        built.zipParts(
            snapshot, (index, shard, saved, out) -> out.accept(new Tuple2<>(shard, saved)));
    // The states come first, so that Spark places each task where its state is.
    return engine
        .parts(states)
        .zipParts(
            origins,
            (index, home, origin, out) -> {
              ShardState<S> state = home.toList().get(0);
              Tuple2<Part<S>, Part<byte[]>> from = origin.toList().get(0);
              synchronized (state) {
                work.apply(state, state.catchUp(replay.value().open(), from._1(), from._2()), out);
              }
            });
  }

  void release() {
    // Not destroyed: Spark could then not even read a table that the caller has cached.
    journalBroadcasts.forEach(broadcast -> broadcast.unpersist(false));
    states.unpersist(false);
    releaseSnapshot();
  }

  private void releaseSnapshot() {
    if (storedSnapshot != null) {
      storedSnapshot.unpersist(false);
    }
  }

  private interface ShardWork<S extends Stateful, T> extends Serializable {
    void apply(ShardState<S> state, S shard, Consumer<T> out);
  }
}
