package dev.weir.cli.process;

import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;

/**
 * What SIGTERM and Ctrl-C do. The JVM ends at once, with the signal's exit code, unless the command
 * is in a stretch that is worth waiting for.
 */
public final class Interruption implements AutoCloseable {
  /** The longest that a signal is held back. */
  static final int PATIENCE_SECONDS = 300;

  private final Console console;
  private final Thread hook = new Thread(this::await, "weir-signal");
  private final CountDownLatch ended = new CountDownLatch(1);
  private volatile boolean requested;
  private volatile @Nullable String reasonToWait;

  public Interruption(Console console) {
    this.console = console;
    Runtime.getRuntime().addShutdownHook(hook);
  }

  public boolean wasRequested() {
    return requested;
  }

  /** From here on, a signal waits for the command to end. */
  public void delayFor(String reason) {
    reasonToWait = reason;
  }

  /** Asks the command to stop, and waits for it if there is a reason to. Runs as the JVM ends. */
  synchronized void await() {
    if (requested || ended.getCount() == 0) {
      return;
    }
    requested = true;
    String reason = reasonToWait;
    if (reason == null) {
      console.error("interrupted; nothing was written");
      return;
    }
    console.error("interrupted; " + reason + " first");
    try {
      if (!ended.await(PATIENCE_SECONDS, TimeUnit.SECONDS)) {
        console.error("that took too long, and was given up");
      }
    } catch (InterruptedException e) {
      Thread.currentThread().interrupt();
    }
  }

  @Override
  public void close() {
    ended.countDown();
    try {
      Runtime.getRuntime().removeShutdownHook(hook);
    } catch (IllegalStateException e) {
      // The JVM is ending already.
    }
  }
}
