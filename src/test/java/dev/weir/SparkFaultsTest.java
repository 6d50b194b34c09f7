package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;

import dev.weir.binary.Packer;
import dev.weir.binary.Stateful;
import dev.weir.binary.Unpacker;
import dev.weir.engine.Engine;
import dev.weir.engine.Shards;
import dev.weir.engine.Totals;
import dev.weir.engine.spark.SparkEngine;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import dev.weir.model.ScalarFunction;
import dev.weir.model.Utility;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicReference;
import org.apache.spark.SparkEnv;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.storage.RDDBlockId;
import org.apache.spark.util.TaskCompletionListener;
import org.junit.jupiter.api.Test;

/** Faults in the middle of a run on Spark change nothing in its result. */
class SparkFaultsTest {
  private static final AtomicReference<Runnable> FAULT = new AtomicReference<>();
  private static final AtomicInteger CALLS = new AtomicInteger();
  private static final int LONG_ENOUGH_FOR_A_SNAPSHOT = 450;

  /**
   * The square root, which sets off a waiting fault when some demands have already been stepped.
   */
  record Tripwire() implements ScalarFunction {
    @Override
    public double value(double u) {
      return Math.sqrt(u);
    }

    @Override
    public double slope(double u) {
      Runnable fault =
          FAULT.get() != null && CALLS.incrementAndGet() > 60 ? FAULT.getAndSet(null) : null;
      if (fault != null) {
        fault.run();
      }
      return 0.5 / Math.sqrt(u);
    }

    @Override
    public boolean isConcave() {
      return true;
    }
  }

  private final Network network =
      Samples.withDemands(
          Samples.mesh(8, 1, 1), demand -> demand.withUtility(new Utility.Custom(new Tripwire())));

  /**
   * Runs with a disturbance at the first judgement from {@code from} on, and compares the flows.
   */
  private void assertUndisturbed(int from, Runnable disturbance) {
    Options options =
        Options.defaults().withPartitions(2).withTolerance(0).withMaxIterations(from + 45);
    AtomicBoolean done = new AtomicBoolean();
    CALLS.set(0);

    RoutingPlan plan =
        SparkWeir.on(TestSpark.session())
            .route(
                network,
                Routing.fair(),
                options.withListener(
                    progress -> {
                      if (progress.iteration() >= from && !done.getAndSet(true)) {
                        disturbance.run();
                      }
                      return true;
                    }));

    assertThat(done).isTrue();
    assertThat(FAULT).as("the fault has gone off").hasValue(null);
    RoutingPlan undisturbed = Weir.inProcess().route(network, Routing.fair(), options);
    assertThat(plan.flows()).isEqualTo(undisturbed.flows());
    assertThat(plan.bound()).isEqualTo(undisturbed.bound());
  }

  private static void evict(String name) {
    List<Integer> ids =
        JavaSparkContext.fromSparkContext(TestSpark.session().sparkContext())
            .getPersistentRDDs()
            .values()
            .stream()
            .filter(rdd -> name.equals(rdd.name()))
            .map(JavaRDD::id)
            .toList();
    assertThat(ids).isNotEmpty();
    ids.forEach(id -> SparkEnv.get().blockManager().removeBlock(new RDDBlockId(id, 1), true));
  }

  @Test
  void aTaskThatDiesHalfWayThroughAStepIsRetried() {
    assertUndisturbed(
        20,
        () ->
            FAULT.set(
                () -> {
                  throw new IllegalStateException("planted fault");
                }));
  }

  @Test
  void aTaskThatFailsAfterItsStepRunsTwiceAndStepsOnce() {
    TaskCompletionListener failAtTheEnd =
        context -> {
          throw new IllegalStateException("planted fault");
        };
    assertUndisturbed(
        20, () -> FAULT.set(() -> TaskContext.get().addTaskCompletionListener(failAtTheEnd)));
  }

  @Test
  void anEvictedShardIsRebuiltFromTheStart() {
    assertUndisturbed(20, () -> evict("Weir shards"));
  }

  @Test
  void passesThatWereBroadcastAreReplayedToo() {
    double[] large = new double[100_000];
    Arrays.fill(large, 1);
    Shards.Pass<Counter> add =
        counter -> new Totals(new double[] {counter.add(large)}, new double[0]);
    try (Engine engine = new SparkEngine(TestSpark.session())) {
      Engine.Source<Counter> source = out -> out.accept(new Counter());
      Shards<Counter> shards = engine.hold(engine.parts(List.of(source)));
      shards.run(add);
      shards.run(add);

      evict("Weir shards");

      assertThat(shards.run(add).sums()).containsExactly(300_000);
    }
  }

  private static final class Counter implements Stateful {
    private double sum;

    double add(double[] values) {
      sum += Arrays.stream(values).sum();
      return sum;
    }

    @Override
    public void save(Packer out) {
      out.number(sum);
    }

    @Override
    public void restore(Unpacker in) {
      sum = in.number();
    }
  }

  @Test
  void anEvictedShardIsRebuiltFromItsSnapshot() {
    assertUndisturbed(LONG_ENOUGH_FOR_A_SNAPSHOT + 30, () -> evict("Weir shards"));
  }

  @Test
  void losingTheSnapshotTooStartsTheRunOver() {
    assertUndisturbed(
        LONG_ENOUGH_FOR_A_SNAPSHOT + 30,
        () -> {
          evict("Weir snapshot");
          evict("Weir shards");
        });
  }
}
