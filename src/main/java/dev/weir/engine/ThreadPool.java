package dev.weir.engine;

import java.lang.reflect.UndeclaredThrowableException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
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

  private final List<Thread> workers = new ArrayList<>();
  private final int threads;
  private volatile Batch current = new Batch(0, task -> {});
  private volatile boolean shutDown;

  ThreadPool(int threads) {
    this.threads = threads;
  }

  /**
   * Runs tasks 0 to count − 1, and throws what the lowest-numbered failing one threw. If the caller
   * is interrupted, tasks that have not begun fail with a {@link CancellationException}.
   */
  void run(int count, IntConsumer task) {
    if (count == 1) {
      checkInterrupt(Thread.currentThread());
      task.accept(0);
      return;
    }
    while (workers.size() < Math.min(threads, count) - 1) {
      Thread worker = new Thread(this::serve, "weir-" + (workers.size() + 1));
      worker.setDaemon(true);
      worker.start();
      workers.add(worker);
    }
    Batch batch = new Batch(count, task);
    current = batch;
    workers.forEach(LockSupport::unpark);
    batch.work();
    for (long since = System.nanoTime(); batch.unfinished.get() > 0; ) {
      pause(since);
    }
    // Lets go of the task, which may refer to much memory.
    current = new Batch(0, none -> {});
    batch.rethrow();
  }

  void shutDown() {
    shutDown = true;
    workers.forEach(LockSupport::unpark);
  }

  private void serve() {
    for (long since = System.nanoTime(); !shutDown; ) {
      if (current.work()) {
        since = System.nanoTime();
      } else {
        pause(since);
      }
    }
  }

  private static void checkInterrupt(Thread caller) {
    if (caller.isInterrupted()) {
      throw new CancellationException("the solve was interrupted");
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
        checkInterrupt(caller);
        task.accept(index);
      } catch (Throwable e) {
        // A function written in Scala or Kotlin can throw a checked exception.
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
        if (failure != null) {
          throw new UndeclaredThrowableException(failure, failure.toString());
        }
      }
    }
  }
}
