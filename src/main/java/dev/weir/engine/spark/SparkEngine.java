package dev.weir.engine.spark;

import dev.weir.binary.Codec;
import dev.weir.binary.Stateful;
import dev.weir.engine.Engine;
import dev.weir.engine.PackedRows;
import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import dev.weir.engine.Shards;
import dev.weir.model.InputException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.IntFunction;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.storage.StorageLevel;

/** Runs parts as the partitions of RDDs. It never stops the session that it is given. */
public final class SparkEngine implements Engine {
  public static final String NO_SPARK_CONNECT =
      "Spark Connect is not supported, since Weir runs in the driver's JVM; use spark-submit, or a classic session (spark.api.mode=classic)";

  /** The driver's rows are broadcast in pieces of this size, since an array ends at 2 GB. */
  private static final int BROADCAST_BYTES = 16 << 20;

  private static final int MOST_ATTEMPTS = 3;

  private final SparkSession session;
  private final JavaSparkContext context;
  private final SparkJobs jobs;
  private final List<Runnable> releases = new ArrayList<>();

  public SparkEngine(SparkSession session) {
    if (session.getClass().getName().startsWith("org.apache.spark.sql.connect.")) {
      throw new InputException(NO_SPARK_CONNECT);
    }
    this.session = session;
    this.context = JavaSparkContext.fromSparkContext(session.sparkContext());
    this.jobs = new SparkJobs(context.sc());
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

  /** Counts on the executors that were asked for, since some may be yet to come. */
  @Override
  public int parallelism() {
    SparkConf conf = context.getConf();
    if (context.isLocal() || conf.contains("spark.default.parallelism")) {
      return context.defaultParallelism();
    }
    int askedFor =
        context.master().startsWith("spark:")
            ? conf.getInt("spark.cores.max", 0)
            : conf.getInt("spark.executor.instances", 0) * conf.getInt("spark.executor.cores", 1);
    return Math.max(context.defaultParallelism(), askedFor);
  }

  @Override
  public <T> T supervise(Supplier<T> work) {
    for (int attempt = 1; ; attempt++) {
      try {
        return jobs.during(work);
      } catch (Exception failure) {
        if (causes(failure).anyMatch(InterruptedException.class::isInstance)) {
          Thread.currentThread().interrupt();
          throw new CancellationException("the solve was interrupted");
        }
        if (attempt == MOST_ATTEMPTS
            || causes(failure).noneMatch(Shards.StateLostException.class::isInstance)) {
          throw failure;
        }
        close();
      }
    }
  }

  @Override
  public void describe(String activity) {
    jobs.describe(activity);
  }

  @Override
  public <T> List<T> onEveryWorker(Source<T> source) {
    List<Executor> executors = Executor.available(context.sc());
    return parts(
            Collections.nCopies(Math.max(1, executors.size()), source),
            index -> executors.stream().skip(index).limit(1).map(Executor::location).toList())
        .collect();
  }

  @Override
  public <T> Parts<T> parts(List<? extends Source<T>> sources) {
    return parts(sources, index -> List.of());
  }

  private <T> SparkParts<T> parts(
      List<? extends Source<T>> sources, IntFunction<List<String>> locations) {
    return new SparkParts<T>(this, new SourceRdd<T>(context.sc(), sources, locations).toJavaRDD());
  }

  <T> SparkParts<T> emptyParts(int count, IntFunction<List<String>> locations) {
    return parts(Collections.<Source<T>>nCopies(count, out -> {}), locations);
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
    SharedValue<T> shared = new SharedValue<>(context, value);
    onClose(() -> shared.broadcast.unpersist(false));
    return shared;
  }

  @Override
  public <S extends Stateful> Shards<S> hold(Parts<S> shards) {
    return new SparkShards<>(this, shards);
  }

  /** Runs a Spark action, and throws the refusal or failure of Weir's own that ended it, if any. */
  static <T> T unwrapping(Supplier<T> action) {
    try {
      return action.get();
    } catch (Exception failure) {
      // Spark throws its checked SparkException undeclared.
      Optional<Throwable> own =
          causes(failure)
              .filter(
                  cause ->
                      cause instanceof InputException
                          || cause instanceof UncheckedIOException
                          || cause instanceof Shards.StateLostException)
              .findFirst();
      if (own.isPresent()) {
        throw (RuntimeException) own.get();
      }
      throw failure;
    }
  }

  private static Stream<Throwable> causes(Throwable failure) {
    return Stream.iterate(failure, Objects::nonNull, Throwable::getCause);
  }

  SparkJobs jobs() {
    return jobs;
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
    // Spark's calls would fail on an interrupted thread.
    boolean interrupted = Thread.interrupted();
    if (!context.sc().isStopped()) {
      releases.forEach(Runnable::run);
    }
    releases.clear();
    if (interrupted) {
      Thread.currentThread().interrupt();
    }
  }
}
