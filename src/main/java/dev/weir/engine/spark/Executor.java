package dev.weir.engine.spark;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.apache.spark.SparkContext;
import org.apache.spark.scheduler.TaskSchedulerImpl;
import org.apache.spark.status.api.v1.ExecutorSummary;

/** An executor, as the driver knows it. */
record Executor(String id, String host, int cores) {
  /** Returns those that take tasks now. A local master has none. */
  static List<Executor> available(SparkContext context) {
    List<Executor> available = new ArrayList<>();
    if (!context.isLocal()) {
      scala.collection.Iterator<ExecutorSummary> all =
          context.statusStore().executorList(true).iterator();
      while (all.hasNext()) {
        ExecutorSummary each = all.next();
        Executor executor =
            new Executor(
                each.id(),
                each.hostPort().replaceFirst(":\\d+$", ""),
                Math.max(1, each.totalCores()));
        if (!each.isExcluded() && executor.isAlive(context)) {
          available.add(executor);
        }
      }
    }
    available.sort(Comparator.comparing(Executor::id));
    return available;
  }

  /** Returns false once it is lost, or is being decommissioned. */
  boolean isAlive(SparkContext context) {
    return context.taskScheduler() instanceof TaskSchedulerImpl scheduler
        && scheduler.isExecutorAlive(id);
  }

  /** Returns its name as a task's preferred location. */
  String location() {
    return "executor_" + host + "_" + id;
  }
}
