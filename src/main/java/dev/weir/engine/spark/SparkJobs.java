package dev.weir.engine.spark;

import dev.weir.engine.Part;
import dev.weir.engine.Parts;
import java.io.Serializable;
import java.lang.reflect.Proxy;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BiConsumer;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import org.apache.spark.FutureAction;
import org.apache.spark.SparkContext;
import org.apache.spark.TaskContext;
import org.apache.spark.rdd.RDD;
import org.jspecify.annotations.Nullable;
import scala.collection.immutable.Seq;
import scala.concurrent.Await;
import scala.concurrent.duration.Duration;
import scala.runtime.BoxedUnit;

/** Submits a run's jobs, describes them in Spark's UI, and ends them when the caller cancels. */
final class SparkJobs {
  private static final String DESCRIPTION = "spark.job.description";

  private final SparkContext context;

  /** What each description begins with, during a run. */
  private @Nullable String title;

  private @Nullable FutureAction<?> sentinel;

  SparkJobs(SparkContext context) {
    this.context = context;
  }

  /** Does work that submits jobs, and leaves the caller's thread with its own description again. */
  <T> T during(Supplier<T> work) {
    String callers = context.getLocalProperty(DESCRIPTION);
    title = callers == null || callers.isEmpty() ? "Weir: " : callers + " / Weir: ";
    try {
      if (context.getLocalProperty("spark.jobGroup.id") != null
          || context.getJobTags().nonEmpty()) {
        describe("listens for cancellation, and is cancelled when the run ends");
        sentinel = submitSentinel();
      }
      describe("reading the input");
      return work.get();
    } finally {
      if (sentinel != null && !context.isStopped()) {
        sentinel.cancel();
      }
      sentinel = null;
      title = null;
      context.setLocalProperty(DESCRIPTION, callers);
    }
  }

  void describe(String activity) {
    if (title != null) {
      context.setLocalProperty(DESCRIPTION, title + activity);
    }
  }

  /**
   * Runs one job on some parts, and returns what the function gives for each, in their order.
   *
   * @param giveUp is asked every second whether to return with the parts that have answered so far
   */
  <T, U> Map<Integer, List<U>> run(
      RDD<Part<T>> rdd,
      List<Integer> parts,
      Parts.PartFunction<T, U> function,
      BooleanSupplier giveUp) {
    if (sentinel != null && sentinel.isCompleted()) {
      sentinel.value().get().get();
    }
    Map<Integer, byte[]> replies = new ConcurrentHashMap<>();
    FutureAction<?> job =
        submit(
            rdd,
            SourceRdd.scalaList(parts),
            function,
            (at, reply) -> replies.put(parts.get(at), reply));
    SparkEngine.unwrapping(() -> await(job, giveUp));
    Map<Integer, List<U>> results = new TreeMap<>();
    replies.forEach((part, reply) -> results.put(part, JavaSerialization.read(reply)));
    return results;
  }

  private static boolean await(FutureAction<?> job, BooleanSupplier giveUp) {
    try {
      while (!isDoneSoon(job)) {
        if (giveUp.getAsBoolean()) {
          job.cancel();
          return false;
        }
      }
    } catch (InterruptedException e) {
      job.cancel();
      Thread.currentThread().interrupt();
      throw new CancellationException("the solve was interrupted");
    }
    // Throws the job's failure.
    job.value().get().get();
    return true;
  }

  private static boolean isDoneSoon(FutureAction<?> job) throws InterruptedException {
    try {
      Await.ready(job, Duration.create(1, TimeUnit.SECONDS));
      return true;
    } catch (TimeoutException e) {
      return false;
    }
  }

  /**
   * Spark cancels only the jobs of a group that are active at that moment, and a run is often
   * between two. This job stays active and takes no core: it waits for one task, but the scheduler,
   * which asks for the partitions as an array, is given none to launch.
   */
  @SuppressWarnings("unchecked")
  private FutureAction<?> submitSentinel() {
    Seq<Object> one = SourceRdd.scalaList(List.of(0));
    Object neverLaunched =
        Proxy.newProxyInstance(
            Seq.class.getClassLoader(),
            new Class<?>[] {Seq.class},
            (proxy, method, arguments) ->
                method.getName().equals("toArray") ? new int[0] : method.invoke(one, arguments));
    return submit(
        new SourceRdd<>(context, List.of(out -> {}), index -> List.of()),
        (Seq<Object>) neverLaunched,
        (index, rows, out) -> {},
        (at, reply) -> {});
  }

  private <T, U> FutureAction<?> submit(
      RDD<Part<T>> rdd,
      Seq<Object> parts,
      Parts.PartFunction<T, U> function,
      BiConsumer<Integer, byte[]> replies) {
    return context.submitJob(
        rdd,
        new Task<>(function),
        parts,
        (at, reply) -> {
          replies.accept((Integer) at, reply);
          return BoxedUnit.UNIT;
        },
        () -> BoxedUnit.UNIT);
  }

  /** A named class spares each job Spark's costly cleaning of a lambda. */
  private record Task<T, U>(Parts.PartFunction<T, U> function)
      implements scala.Function1<scala.collection.Iterator<Part<T>>, byte[]>, Serializable {
    @Override
    public byte[] apply(scala.collection.Iterator<Part<T>> only) {
      List<U> rows = new ArrayList<>();
      function.apply(TaskContext.getPartitionId(), only.next(), rows::add);
      return JavaSerialization.write(rows);
    }
  }
}
