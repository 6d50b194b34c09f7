package dev.weir.engine.spark;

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

/** Runs parts as the partitions of RDDs. It never stops the session that it is given. */
public final class SparkEngine implements Engine {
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
    List<Serialized<Source<T>>> parcels = new ArrayList<>();
    sources.forEach(source -> parcels.add(new Serialized<>(source)));
    if (parcels.isEmpty()) {
      return new SparkParts<>(this, context.emptyRDD());
    }
    return new SparkParts<T>(
        this, context.parallelize(parcels, parcels.size()).map(Serialized::open));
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
