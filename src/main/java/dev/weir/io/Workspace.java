package dev.weir.io;

import dev.weir.engine.ByteStore;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.engine.spark.SparkEngine;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;

/** What a job reads and writes through: its engine, its files, and Spark where a file needs it. */
public final class Workspace {
  private final Engine engine;
  private final Supplier<SparkEngine> starter;
  private final boolean local;
  private final @Nullable MemoryStorage memory;
  private @Nullable SparkEngine spark;
  private @Nullable Storage hadoop;

  private Workspace(
      Engine engine, Supplier<SparkEngine> starter, boolean local, @Nullable MemoryStorage memory) {
    this.memory = memory;
    this.engine = engine;
    this.starter = starter;
    this.local = local;
  }

  /**
   * Returns a workspace on this machine's files. {@code spark} is called at most once, and only for
   * a Parquet table or a URL; whoever supplies it also closes it.
   */
  public static Workspace local(Engine engine, Supplier<SparkEngine> spark) {
    return new Workspace(engine, spark, true, null);
  }

  /** Returns a workspace where a path with no scheme follows Hadoop's default file system. */
  public static Workspace spark(SparkEngine engine) {
    return new Workspace(engine, () -> engine, false, null);
  }

  /** Returns a workspace on the same files, whose work another engine does. */
  public Workspace on(Engine other) {
    return new Workspace(other, this::spark, local, memory);
  }

  /** Returns a workspace like this one, that also reaches files in memory. */
  public Workspace with(MemoryStorage files) {
    return new Workspace(engine, this::spark, local, files);
  }

  /** Returns this workspace, with rows that wait in this process kept packed in a store. */
  public Workspace packingInto(ByteStore store) {
    return engine instanceof LocalEngine threads
        ? new Workspace(threads.packingInto(store), this::spark, local, memory)
        : this;
  }

  public Engine engine() {
    return engine;
  }

  /** Returns the storage that holds {@code path}. */
  public synchronized Storage storage(String path) {
    if (memory != null && path.startsWith(MemoryStorage.ROOT)) {
      return memory;
    }
    if (local && !isRemote(path)) {
      return new LocalStorage();
    }
    if (hadoop == null) {
      hadoop = HadoopStorage.of(spark());
    }
    return hadoop;
  }

  /** Returns Spark, which a local workspace starts on the first call. */
  public synchronized SparkEngine spark() {
    if (spark == null) {
      spark = starter.get();
    }
    return spark;
  }

  /** A colon alone is no scheme: it may be a drive's, or a time's in a file's name. */
  private static boolean isRemote(String path) {
    return path.matches("(?s)(?!file:)[a-zA-Z][a-zA-Z0-9+.-]+:/.*");
  }
}
