package dev.weir.benchmark;

import dev.weir.report.Display;
import java.io.IOException;
import java.util.stream.Stream;

/** A routing of over 100 million nonzeros, and the table that such large runs are shown in. */
final class AtScale {
  private static final int NODES = 3000;
  private static final int DEMANDS = 4_000_000;

  /** A path has a start, a rate, an anchor, a result and a step; a hop has a 16-bit link. */
  private static final int BYTES_A_PATH = 36;

  private static final int BYTES_A_HOP = 2;

  private AtScale() {}

  static void onOneMachine(Launcher weir) throws IOException, InterruptedException {
    Case network = weir.network(NODES, DEMANDS);
    Launcher.Run threads = weir.once(network.route("fair", "--tolerance 1e-3"), "", false);
    Launcher.Run spark =
        weir.once(network.route("fair", "--tolerance 1e-3 --master local[2]"), "", false);
    double paths = threads.summary().object("size").number("variables") - DEMANDS;
    double bytes = BYTES_A_PATH * paths + BYTES_A_HOP * (threads.nonzeros() - paths - DEMANDS);
    double bandwidth = bandwidth();
    Table table =
        new Table(
            "One machine, at " + Display.count((long) threads.nonzeros()) + " nonzeros",
            "measure",
            "value");
    table.row("memory bandwidth, GB/s", bandwidth / 1e9);
    table.row("streaming the arrays once, ms", 1e3 * bytes / bandwidth);
    table.row("an iteration in process, ms", 1e3 * threads.iterationSeconds());
    table.row("an iteration on local[2], ms", 1e3 * spark.iterationSeconds());
    table.row("the whole command in process, s", threads.wallSeconds());
    table.row("the whole command on local[2], s", spark.wallSeconds());
  }

  /** Returns the bytes a second that all cores together read from a large array. */
  private static double bandwidth() {
    int cores = Runtime.getRuntime().availableProcessors();
    long[][] arrays = new long[cores][(1 << 27) / cores];
    double best = 0;
    for (int round = 0; round < 10; round++) {
      long start = System.nanoTime();
      Stream.of(arrays)
          .parallel()
          .forEach(
              array -> {
                long sum = 0;
                for (long value : array) {
                  sum += value;
                }
                array[0] = sum + 1;
              });
      best =
          Math.max(
              best,
              (double) Long.BYTES
                  * cores
                  * arrays[0].length
                  * 1e9
                  / (double) (System.nanoTime() - start));
    }
    return best;
  }

  static void onExecutors(Launcher weir) throws IOException, InterruptedException {
    Table table = table("A 1 GB driver and two 7 GB executors, to a gap of 1e-3");
    for (int divisor : new int[] {10, 1}) {
      Case network = weir.network(NODES, DEMANDS / divisor);
      row(table, network.name(), weir.once(network.route("fair", cluster(7168)), "", true));
    }
  }

  /** Returns the options of a run on two executor processes with so much memory. */
  static String cluster(int megabytes) {
    return "--tolerance 1e-3 --master local-cluster[2,1,"
        + megabytes
        + "] --conf spark.driver.memory=1g";
  }

  static Table table(String title) {
    return new Table(
        title,
        "problem",
        "nonzeros",
        "status",
        "iterations",
        "ms an iteration",
        "read, s",
        "solve, s",
        "write, s",
        "driver, MB",
        "executors, MB");
  }

  static void row(Table table, String name, Launcher.Run run) {
    table.row(
        name,
        Display.count((long) run.nonzeros()),
        run.summary().text("status"),
        run.iterations(),
        1e3 * run.iterationSeconds(),
        run.seconds("read"),
        run.seconds("solve"),
        run.seconds("write"),
        run.driverBytes() / 1e6,
        run.executorBytes() / 1e6);
  }
}
