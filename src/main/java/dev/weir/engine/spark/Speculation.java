package dev.weir.engine.spark;

import java.time.Duration;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;

/**
 * Keeps a speculative copy of a task from ending its original. The copy runs on another host, finds
 * no shard there, and so would be the first to finish, upon which Spark kills the attempt that is
 * doing the work.
 */
final class Speculation {
  /** A task cannot tell whether it is a copy or a retry, and nobody ends a retry's wait. */
  private static final Duration MOST_WAIT = Duration.ofMinutes(1);

  private static final long POLL_MILLIS = 20;

  private Speculation() {}

  /** In a task that has nothing to give, waits for Spark to kill it, if it may be such a copy. */
  static void yieldToOriginal() {
    TaskContext task = TaskContext.get();
    if (task.attemptNumber() == 0
        || !SparkEnv.get().conf().getBoolean("spark.speculation", false)) {
      return;
    }
    long start = System.nanoTime();
    try {
      while (!task.isInterrupted() && System.nanoTime() - start < MOST_WAIT.toNanos()) {
        Thread.sleep(POLL_MILLIS);
      }
    } catch (InterruptedException killed) {
      Thread.currentThread().interrupt();
    }
  }
}
