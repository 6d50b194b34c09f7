package dev.weir.cli.python;

import dev.weir.engine.spark.SparkEngine;
import dev.weir.io.Workspace;
import dev.weir.io.write.tables.HeldRows;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/**
 * A call from PySpark, in the driver's JVM. It runs on a thread of its own, which Ctrl-C can stop.
 * Its tables are read off the executors until it is released.
 */
public final class SparkCall {
  private final SparkEngine engine;
  private final Thread thread;
  private final StringBuilder progress = new StringBuilder();
  private final Map<String, SparkFile> tables = new LinkedHashMap<>();
  private volatile Map<String, byte[]> reply = Map.of();

  /**
   * Starts a call. A table is the caller's Dataset, or one of an earlier call's {@link #tables}.
   */
  @SuppressWarnings("unchecked") // Every DataFrame holds rows.
  public SparkCall(SparkSession session, Map<String, byte[]> request, Map<String, Object> given) {
    engine = new SparkEngine(session);
    Call call = new Call(request);
    given.forEach(
        (path, table) ->
            call.memory()
                .hold(
                    path,
                    table instanceof SparkFile
                        ? table
                        : new SparkFile((Dataset<Row>) table, null)));
    thread = new Thread(() -> reply = answer(call), "weir-python");
    thread.setUncaughtExceptionHandler(
        (ended, thrown) -> reply = Map.of("failure", Messages.bytes(thrown.toString())));
    thread.setDaemon(true);
    thread.start();
  }

  private Map<String, byte[]> answer(Call call) {
    // The shards hold one routing at a time, and the tables are read off them later.
    if (call.command().equals("failures")
        && !call.keywords().computeIfAbsent("keep", none -> List.of("0")).equals(List.of("0"))) {
      return Map.of(
          "refusal", Messages.bytes("on Spark a study keeps no routings; call route with down="));
    }
    try {
      Map<String, byte[]> answer = call.run(threads -> Workspace.spark(engine), this::show);
      for (String path : call.memory().filesIn(call.out())) {
        if (call.memory().held(path) instanceof HeldRows rows) {
          tables.put(path, new SparkFile(rows.asDataset(engine), rows));
        }
      }
      return answer;
    } finally {
      if (!needsExecutors()) {
        engine.close();
      }
    }
  }

  public boolean isRunning() {
    return thread.isAlive();
  }

  /** Returns the lines of progress since the last look. */
  public synchronized String takeProgress() {
    String lines = progress.toString();
    progress.setLength(0);
    return lines;
  }

  /** Returns the reply of a call that has ended. */
  public Map<String, byte[]> reply() {
    return reply;
  }

  /** Returns the result's tables by their paths. */
  public Map<String, SparkFile> tables() {
    return tables;
  }

  /** Frees the executors' memory, and returns whether any table was there. */
  public boolean release() {
    engine.close();
    return needsExecutors();
  }

  /** Stops the call, and frees all that it holds. */
  public void cancel() throws InterruptedException {
    thread.interrupt();
    thread.join();
    engine.close();
  }

  private boolean needsExecutors() {
    return tables.values().stream().anyMatch(file -> file.result() instanceof HeldRows.OnExecutors);
  }

  private synchronized void show(String line) {
    progress.append(line).append('\n');
  }
}
