package dev.weir.solver;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.Status;
import java.time.Duration;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/** What ends a run before its answer does: the iteration limit, the time limit and the listener. */
public final class Limits {
  /** Between judgements, the listener is asked this often whether to go on. */
  private static final long ASK_NANOS = 250_000_000;

  private final Options options;
  private final long startNanos = System.nanoTime();
  private Progress last = new Progress(0, 0, Double.NaN, Double.NaN, Double.NaN, Double.NaN);
  private long askedNanos = startNanos;
  private boolean stopped;
  private long judgedIteration;

  /** Starts the clock. */
  public Limits(Options options) {
    this.options = options;
  }

  public double seconds() {
    return (System.nanoTime() - startNanos) / 1e9;
  }

  /** Returns how many threads the driver may use. */
  public int threads() {
    return options.threads();
  }

  /** Returns the iteration that is being judged. */
  public long iteration() {
    return judgedIteration;
  }

  void noteIteration(long iteration) {
    judgedIteration = iteration;
  }

  /** Tells the listener of a step of the interior-point method, and returns whether to go on. */
  public boolean reportInteriorStep(int steps, double error) {
    repeat(judgedIteration, steps, error);
    return !isOver();
  }

  /** Returns whether work within a judgement has to end: the time is up, or the run is stopped. */
  public boolean isOver() {
    return reached(0) != null;
  }

  /** Returns the time until the limit, which is infinite if there is none. */
  public double secondsLeft() {
    return options
        .timeLimit()
        .map(limit -> Math.max(0, limit.toSeconds() + limit.toNanosPart() / 1e9 - seconds()))
        .orElse(Double.POSITIVE_INFINITY);
  }

  /** Tells the listener of a judgement. */
  void report(Progress progress) {
    last = progress;
    stopped |= !options.listener().onProgress(progress);
    askedNanos = System.nanoTime();
  }

  /** Tells the listener the last judgement's figures again. */
  private void repeat(long iteration, int interiorSteps, double interiorError) {
    if (!stopped) {
      report(
          new Progress(
              Math.max(iteration, last.iteration()),
              last.seconds() + (System.nanoTime() - askedNanos) / 1e9,
              last.objective(),
              last.bound(),
              last.gap(),
              last.maxViolation(),
              interiorSteps,
              interiorError));
    }
  }

  /** Returns why a run has to end after so many iterations, or null if it may go on. */
  public @Nullable Status reached(long iteration) {
    if (System.nanoTime() - askedNanos >= ASK_NANOS) {
      repeat(iteration, 0, Double.NaN);
    }
    if (stopped || iteration >= options.maxIterations()) {
      return stopped ? Status.STOPPED : Status.ITERATION_LIMIT;
    }
    Optional<Duration> limit = options.timeLimit();
    boolean late =
        limit.isPresent()
            && Duration.ofNanos(System.nanoTime() - startNanos).compareTo(limit.get()) >= 0;
    return late ? Status.TIME_LIMIT : null;
  }
}
