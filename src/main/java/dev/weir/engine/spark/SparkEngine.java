package dev.weir.engine.spark;

import dev.weir.binary.Codec;
import dev.weir.binary.Stateful;
import dev.weir.engine.Engine;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.model.InputException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Runs parts as the partitions of RDDs. It never stops the session that it is given. */
public final class SparkEngine implements Engine {
  /** The driver's rows are broadcast in pieces of this size, since an array ends at 2 GB. */
  private static final int BROADCAST_BYTES = 16 << 20;

  private final SparkSession session;
  private final JavaSparkContext context;
  private final List<Runnable> releases = new ArrayList<>();

  public SparkEngine(SparkSession session) {
    this.session = session;
    this.context = JavaSparkContext.fromSparkContext(session.sparkContext());
  }

  public SparkSession session() {
    return session;
  }

  @Override
  public String name() {
    return "spark";
  }

  @Override
  public boolean isDistributed() {
    return true;
  }

  @Override
  public int parallelism() {
    return context.defaultParallelism();
  }

  @Override
  public <T> Parts<T> parts(List<? extends Source<T>> sources) {
    List<Serialized<Source<T>>> serialized = new ArrayList<>();
    sources.forEach(source -> serialized.add(new Serialized<>(source)));
    if (serialized.isEmpty()) {
      return new SparkParts<>(this, context.emptyRDD());
    }
    return new SparkParts<T>(
        this, context.parallelize(serialized, serialized.size()).map(Serialized::open));
  }

  @Override
  public <T> Parts<T> of(List<T> rows, Codec<T> codec) {
    List<Shared<PackedRows>> chunks = new ArrayList<>();
    PackedRows.pack(0, rows::forEach, 1, row -> 0, codec, BROADCAST_BYTES)
        .forEach(chunk -> chunks.add(share(chunk)));
    Source<PackedRows> source = out -> chunks.forEach(chunk -> out.accept(chunk.get()));
    return PackedRows.unpack(parts(List.of(source)), codec);
  }

  /** Returns this engine's own copy of another's rows, with none of their lineage. */
  public <T> Parts<T> copy(Parts<T> rows, Codec<T> codec) {
    return new SparkParts<>(this, ((SparkParts<T>) rows).rdd()).detach(codec);
  }

  /** Returns the partitions of an RDD as parts. */
  public <T> Parts<T> parts(JavaRDD<T> rows) {
    return new SparkParts<T>(
        this,
        rows.mapPartitions(iterator -> List.<Part<T>>of(iterator::forEachRemaining).iterator()));
  }

  /** Returns parts of this engine as an RDD. A task holds all of its partition's rows at once. */
  public <T> JavaRDD<T> rdd(Parts<T> parts) {
    return ((SparkParts<T>) parts).rows();
  }

  @Override
  public <T extends Serializable> Shared<T> share(T value) {
    Broadcast<Serialized<T>> broadcast = context.broadcast(new Serialized<>(value));
    onClose(() -> broadcast.unpersist(false));
    return () -> broadcast.value().open();
  }

  @Override
  public <S extends Stateful> Shards<S> hold(Parts<S> shards) {
    SparkShards<S> held = new SparkShards<>(this, shards);
    onClose(held::release);
    return held;
  }

  /** Runs a Spark action, and throws the refusal or failure of Weir's own that ended it, if any. */
  public static <T> T unwrapping(Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception failure) {
      // Spark throws its checked SparkException undeclared.
      for (Throwable cause = failure; cause != null; cause = cause.getCause()) {
        if (cause instanceof InputException
            || cause instanceof UncheckedIOException
            || cause instanceof Shards.StateLostException) {
          throw (RuntimeException) cause;
        }
      }
      throw failure;
    }
  }

  /** Returns the level for what cannot be computed again. */
  StorageLevel replicated() {
    return context.isLocal() ? StorageLevel.DISK_ONLY() : StorageLevel.DISK_ONLY_2();
  }

  JavaSparkContext context() {
    return context;
  }

  void onClose(Runnable release) {
    releases.add(release);
  }

  @Override
  public void close() {
    if (!context.sc().isStopped()) {
      releases.forEach(Runnable::run);
    }
    releases.clear();
  }
}
