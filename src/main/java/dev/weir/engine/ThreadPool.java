package dev.weir.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.function.IntConsumer;
import org.jspecify.annotations.Nullable;

/**
 * Threads that share out numbered tasks. An iteration can take a few microseconds, less than an
 * executor service needs to wake a thread, so the caller works too and idle threads spin briefly.
 */
final class ThreadPool {
  private static final long SPIN_NANOS = 30_000;

  private final List<Thread> helpers = new ArrayList<>();
  private final int threads;
  private volatile Batch current = new Batch(0, task -> {});
  private volatile boolean dismissed;

  ThreadPool(int threads) {
    this.threads = threads;
  }

  /** Runs tasks 0 to count − 1, and throws what the lowest-numbered failing one threw. */
  void run(int count, IntConsumer task) {
    if (count == 1) {
      task.accept(0);
      return;
    }
    while (helpers.size() < Math.min(threads, count) - 1) {
      Thread helper = new Thread(this::help, "weir-" + (helpers.size() + 1));
      helper.setDaemon(true);
      helper.start();
      helpers.add(helper);
    }
    Batch batch = new Batch(count, task);
    current = batch;
    helpers.forEach(LockSupport::unpark);
    batch.work();
    for (long since = System.nanoTime(); batch.unfinished.get() > 0; ) {
      pause(since);
    }
    // Lets go of the task, which may refer to much memory.
    current = new Batch(0, none -> {});
    batch.rethrow();
  }

  void dismiss() {
    dismissed = true;
    helpers.forEach(LockSupport::unpark);
  }

  private void help() {
    for (long since = System.nanoTime(); !dismissed; ) {
      if (current.work()) {
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private static void pause(long idleSince) {
    if (System.nanoTime() - idleSince < SPIN_NANOS) {
      Thread.onSpinWait();
    } else {
      LockSupport.park();
    }
  }

  private static final class Batch {
    private final Thread caller = Thread.currentThread();
    private final IntConsumer task;
    private final @Nullable Throwable[] failures;
    private final AtomicInteger next = new AtomicInteger();
    private final AtomicInteger unfinished;

    Batch(int count, IntConsumer task) {
      this.task = task;
      this.failures = new Throwable[count];
      this.unfinished = new AtomicInteger(count);
    }

    /** Takes tasks until none is left; returns whether there was any. */
    boolean work() {
      boolean worked = false;
      while (next.get() < failures.length) {
        int index = next.getAndIncrement();
        if (index < failures.length) {
          worked = true;
          runTask(index);
        }
      }
      return worked;
    }

    private void runTask(int index) {
      try {
        task.accept(index);
      } catch (RuntimeException | Error e) {
        failures[index] = e;
      }
      if (unfinished.decrementAndGet() == 0 && !Thread.currentThread().equals(caller)) {
        LockSupport.unpark(caller);
      }
    }

    void rethrow() {
      for (Throwable failure : failures) {
        if (failure instanceof RuntimeException exception) {
          throw exception;
        }
        if (failure instanceof Error error) {
          throw error;
        }
      }
    }
  }
}
