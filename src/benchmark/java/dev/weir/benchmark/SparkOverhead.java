package dev.weir.benchmark;

import dev.weir.Options;
import dev.weir.SparkWeir;
import dev.weir.model.Network;
import dev.weir.model.Routing;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.SparkSession;

/** What Spark costs for an iteration that has nothing to do, and whether that grows over a run. */
final class SparkOverhead {
  private static final int JOBS = 1000;
  private static final int ITERATIONS = 5200;
  private static final int ROWS = 2000;

  private SparkOverhead() {}

  static void run() {
    SparkSession spark =
        SparkSession.builder()
            .master("local[2]")
            .config("spark.driver.host", "127.0.0.1")
            .config("spark.driver.bindAddress", "127.0.0.1")
            .config("spark.ui.enabled", "false")
            .config("spark.ui.retainedJobs", "50")
            .config("spark.ui.retainedStages", "50")
            .config("spark.ui.retainedTasks", "1000")
            .getOrCreate();
    try {
      Table table =
          new Table(
              "Spark's fixed cost, on local[2] with " + ROWS + " coupling rows",
              "measure",
              "ms",
              "live heap, MB");
      emptyJobSeconds(spark);
      run(spark, 400, new ArrayList<>());
      table.row("an empty job with one broadcast", 1e3 * emptyJobSeconds(spark), Double.NaN);
      List<double[]> marks = new ArrayList<>();
      run(spark, ITERATIONS, marks);
      for (int iteration : new int[] {100, 5000}) {
        double[] near =
            marks.stream()
                .min(Comparator.comparingDouble(mark -> Math.abs(mark[0] - iteration)))
                .orElseThrow();
        table.row(
            "an iteration near " + iteration + ", with its share of checks",
            1e3 * near[1],
            near[2] / 1e6);
      }
    } finally {
      spark.stop();
    }
  }

  /** Adds the iteration, the seconds an iteration, and the live heap at each judgement. */
  private static void run(SparkSession spark, int iterations, List<double[]> marks) {
    Network network = new Network();
    for (int l = 0; l < ROWS; l++) {
      network
          .link("l" + l, "", "", 1 + l % 7)
          .demand("d" + l, "", "", 10)
          .path("p" + l, "d" + l, "l" + l, "l" + (l * 31 + 1) % ROWS);
    }
    long[] last = {0, System.nanoTime()};
    SparkWeir.on(spark)
        .route(
            network,
            Routing.fair(),
            Options.defaults()
                .withPartitions(2)
                .withTolerance(0)
                .withMaxIterations(iterations)
                .withListener(
                    progress -> {
                      double pace =
                          (System.nanoTime() - last[1])
                              / 1e9
                              / (double) (progress.iteration() - last[0]);
                      marks.add(
                          new double[] {
                            (double) progress.iteration(), pace, (double) OneMachine.liveBytes()
                          });
                      last[0] = progress.iteration();
                      last[1] = System.nanoTime();
                      return true;
                    }));
  }

  private static double emptyJobSeconds(SparkSession spark) {
    JavaSparkContext context = JavaSparkContext.fromSparkContext(spark.sparkContext());
    JavaRDD<Integer> cached = context.parallelize(List.of(0, 1), 2).cache();
    long start = System.nanoTime();
    for (int job = 0; job < JOBS; job++) {
      Broadcast<double[]> weights = context.broadcast(new double[ROWS]);
      context
          .sc()
          .runJob(
              cached.rdd(),
              new EmptyTask(weights),
              scala.reflect.ClassTag$.MODULE$.<Integer>apply(Integer.class));
      weights.destroy(false);
    }
    return (System.nanoTime() - start) / 1e9 / JOBS;
  }

  private static final class EmptyTask
      extends scala.runtime.AbstractFunction2<
          TaskContext, scala.collection.Iterator<Integer>, Integer>
      implements Serializable {
    private static final long serialVersionUID = 1;
    private final Broadcast<double[]> weights;

    EmptyTask(Broadcast<double[]> weights) {
      this.weights = weights;
    }

    @Override
    public Integer apply(TaskContext context, scala.collection.Iterator<Integer> rows) {
      return weights.value().length;
    }
  }
}
