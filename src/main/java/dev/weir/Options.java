package dev.weir;

import java.time.Duration;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/** How to solve. Instances are immutable: each {@code with} method returns a changed copy. */
public final class Options {
  /** The most partitions, and the most threads, that a run can have. */
  public static final int MAX_PARTITIONS = 1 << 14;

  private Method method = Method.RESTARTED;
  private double tolerance = 1e-4;
  private long maxIterations;
  private @Nullable Duration timeLimit;
  private double alpha;
  private double step = 0.01;
  private int partitions;
  private boolean presolve = true;
  private int threads = Runtime.getRuntime().availableProcessors();
  private Listener listener = progress -> true;
  private @Nullable String checkpointFolder;
  private int checkpointEvery = 1000;

  private Options() {}

  /** Returns the restarted method, with a tolerance of 1e-4, on every core. */
  public static Options defaults() {
    return new Options();
  }

  /** Sets the algorithm. */
  public Options withMethod(Method value) {
    return changed(copy -> copy.method = value);
  }

  /** Sets the relative gap and violation at which an answer is optimal; 0 runs to a limit. */
  public Options withTolerance(double value) {
    require(value >= 0 && value < 1, "the tolerance", value, "at least 0 and below 1");
    return changed(copy -> copy.tolerance = value);
  }

  /** Sets the iteration limit. The default is a million, or none if there is a time limit. */
  public Options withMaxIterations(long value) {
    require(value >= 1, "the iteration limit", value, "at least 1");
    return changed(copy -> copy.maxIterations = value);
  }

  /** Limits the time spent solving. */
  public Options withTimeLimit(Duration value) {
    require(!value.isNegative(), "the time limit", value, "at least 0");
    return changed(copy -> copy.timeLimit = value);
  }

  /** Sets α of {@link Method#PAPER}. The default is β²/2 + 1. */
  public Options withAlpha(double value) {
    require(value > 0 && Double.isFinite(value), "alpha", value, "a finite number above 0");
    return changed(copy -> copy.alpha = value);
  }

  /** Sets the step of {@link Method#SUBGRADIENT}. The default is 0.01. */
  public Options withStep(double value) {
    require(value > 0 && Double.isFinite(value), "the step", value, "a finite number above 0");
    return changed(copy -> copy.step = value);
  }

  /** Sets the number of shards. For a given number, a run repeats bit for bit. */
  public Options withPartitions(int value) {
    require(
        value >= 1 && value <= MAX_PARTITIONS,
        "the number of partitions",
        value,
        "from 1 to " + MAX_PARTITIONS);
    return changed(copy -> copy.partitions = value);
  }

  /**
   * Sets whether a program is presolved, and its blocks are found and stepped with their own rows.
   * The default method does both unless told not to.
   */
  public Options withPresolve(boolean value) {
    return changed(copy -> copy.presolve = value);
  }

  /** Sets the number of threads of a run in process. */
  public Options withThreads(int value) {
    require(
        value >= 1 && value <= MAX_PARTITIONS,
        "the number of threads",
        value,
        "from 1 to " + MAX_PARTITIONS);
    return changed(copy -> copy.threads = value);
  }

  /** Sets who is told of the progress, and may stop the run. */
  public Options withListener(Listener value) {
    return changed(copy -> copy.listener = value);
  }

  /**
   * Saves the run in {@code folder} every so many iterations, and when it stops short of an answer.
   * A run of the same problem with the same folder resumes from there.
   */
  public Options withCheckpoints(String folder, int everyIterations) {
    require(everyIterations >= 1, "the checkpoint interval", everyIterations, "at least 1");
    return changed(
        copy -> {
          copy.checkpointFolder = folder;
          copy.checkpointEvery = everyIterations;
        });
  }

  /** Returns the algorithm. */
  public Method method() {
    return method;
  }

  /** Returns the tolerance. */
  public double tolerance() {
    return tolerance;
  }

  /** Returns the iteration limit in force. */
  public long maxIterations() {
    if (maxIterations > 0) {
      return maxIterations;
    }
    return timeLimit == null ? 1_000_000 : Long.MAX_VALUE;
  }

  /** Returns the time limit, if there is one. */
  public Optional<Duration> timeLimit() {
    return Optional.ofNullable(timeLimit);
  }

  /** Returns α, if it was set. */
  public OptionalDouble alpha() {
    return alpha > 0 ? OptionalDouble.of(alpha) : OptionalDouble.empty();
  }

  /** Returns the subgradient method's step. */
  public double step() {
    return step;
  }

  /** Returns the number of shards, if it was set. */
  public OptionalInt partitions() {
    return partitions > 0 ? OptionalInt.of(partitions) : OptionalInt.empty();
  }

  /** Returns whether a program is presolved. */
  public boolean presolve() {
    return presolve;
  }

  /** Returns the number of threads. */
  public int threads() {
    return threads;
  }

  /** Returns the listener. */
  public Listener listener() {
    return listener;
  }

  /** Returns the folder for checkpoints, if there is one. */
  public Optional<String> checkpointFolder() {
    return Optional.ofNullable(checkpointFolder);
  }

  /** Returns the iterations between checkpoints. */
  public int checkpointEvery() {
    return checkpointEvery;
  }

  private Options changed(Consumer<Options> change) {
    Options copy = new Options();
    copy.method = method;
    copy.tolerance = tolerance;
    copy.maxIterations = maxIterations;
    copy.timeLimit = timeLimit;
    copy.alpha = alpha;
    copy.step = step;
    copy.partitions = partitions;
    copy.presolve = presolve;
    copy.threads = threads;
    copy.listener = listener;
    copy.checkpointFolder = checkpointFolder;
    copy.checkpointEvery = checkpointEvery;
    change.accept(copy);
    return copy;
  }

  private static void require(boolean holds, String what, Object value, String wanted) {
    if (!holds) {
      throw new IllegalArgumentException(what + " is " + value + "; it must be " + wanted);
    }
  }
}
