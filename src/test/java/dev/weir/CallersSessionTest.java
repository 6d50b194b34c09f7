package dev.weir;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.weir.model.Routing;
import java.util.Set;
import java.util.concurrent.CancellationException;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeoutException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.SparkListener;
import org.apache.spark.scheduler.SparkListenerJobStart;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A run is a good guest in the caller's session. */
class CallersSessionTest {
  private final SparkContext context = TestSpark.session().sparkContext();

  @AfterEach
  void leaveTheGroup() {
    context.clearJobGroup();
  }

  /** The listener is called between two jobs. */
  private RoutingPlan route(Runnable betweenJobs) {
    Listener listener =
        progress -> {
          betweenJobs.run();
          return true;
        };
    Options options =
        Options.defaults()
            .withPartitions(2)
            .withTolerance(0)
            .withMaxIterations(30)
            .withListener(listener);
    return SparkWeir.on(TestSpark.session()).route(Samples.mesh(5, 1, 1), Routing.fair(), options);
  }

  @Test
  void aGroupThatIsCancelledBetweenTwoJobsEndsTheRun() {
    context.setJobGroup("mine", "nightly", false);
    AtomicBoolean cancelled = new AtomicBoolean();

    assertThatThrownBy(
            () ->
                route(
                    () -> {
                      if (!cancelled.getAndSet(true)) {
                        context.cancelJobGroup("mine");
                      }
                    }))
        .hasMessageContaining("cancelled job group mine");
  }

  @Test
  void anInterruptEndsTheRunAndStaysSet() {
    try {
      assertThatThrownBy(() -> route(Thread.currentThread()::interrupt))
          .isInstanceOf(CancellationException.class);
    } finally {
      assertThat(Thread.interrupted()).isTrue();
    }
  }

  @Test
  void jobsAreDescribedAndTheCallersDescriptionIsKept() throws TimeoutException {
    Set<String> descriptions = ConcurrentHashMap.newKeySet();
    SparkListener listener =
        new SparkListener() {
          @Override
          public void onJobStart(SparkListenerJobStart job) {
            descriptions.add(job.properties().getProperty("spark.job.description", ""));
          }
        };
    context.listenerBus().waitUntilEmpty(300_000);
    context.addSparkListener(listener);
    context.setJobGroup("described", "nightly", false);

    assertThat(route(() -> {}).status()).isEqualTo(Status.ITERATION_LIMIT);

    context.listenerBus().waitUntilEmpty(300_000);
    context.removeSparkListener(listener);
    assertThat(descriptions)
        .allMatch(text -> text.startsWith("nightly / Weir: "))
        .contains("nightly / Weir: pass 20");
    assertThat(context.getLocalProperty("spark.job.description")).isEqualTo("nightly");
  }
}
