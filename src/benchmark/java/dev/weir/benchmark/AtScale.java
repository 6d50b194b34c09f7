package dev.weir.benchmark;

import dev.weir.report.figure.Display;
import java.io.BufferedReader;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

/** Routings of 100 million nonzeros and more, and the table that such large runs are shown in. */
final class AtScale {
  private static final int NODES = 3000;
  private static final int DEMANDS = 4_000_000;

  /** Each demand brings about 34 nonzeros. */
  private static final int DEMANDS_FOR_A_BILLION = 30_000_000;

  /** A path has a start, a rate, an anchor, a result and a step; a hop has a 16-bit link. */
  private static final int BYTES_A_PATH = 36;

  private static final int BYTES_A_HOP = 2;

  private AtScale() {}

  /** The default's whole command, with the splits that it leaves. */
  static void installable(Launcher weir, int divisor) throws IOException, InterruptedException {
    Table table =
        new Table(
            "The default in process, to a gap of 1e-3",
            "problem",
            "status",
            "solve, s",
            "whole, s",
            "extra paths",
            "links");
    for (int demands : new int[] {DEMANDS / divisor / 10, DEMANDS / divisor}) {
      Case network = weir.network(NODES, demands);
      Launcher.Run run = weir.once(network.route("fair", "--tolerance 1e-3"), "", false);
      table.row(
          network.name(),
          run.summary().text("status"),
          run.seconds("solve"),
          run.wallSeconds(),
          pathsInUse(weir.result()) - demands,
          Files.readAllLines(network.network()).size() - 1L);
    }
  }

  /** Generated names hold no comma. */
  private static long pathsInUse(Path result) throws IOException {
    try (BufferedReader table = Files.newBufferedReader(result.resolve("flows.csv"))) {
      int share = List.of(table.readLine().split(",")).indexOf("share");
      return table.lines().filter(line -> Double.parseDouble(line.split(",")[share]) > 0).count();
    }
  }

  static void onOneMachine(Launcher weir, int divisor) throws IOException, InterruptedException {
    int demands = DEMANDS / divisor;
    Case network = weir.network(NODES, demands);
    Launcher.Run threads = weir.once(network.route("fair", "--tolerance 1e-3 --raw"), "", false);
    Launcher.Run spark =
        weir.once(network.route("fair", "--tolerance 1e-3 --raw --master local[2]"), "", false);
    double paths = threads.summary().object("size").number("variables") - demands;
    double bytes = BYTES_A_PATH * paths + BYTES_A_HOP * (threads.nonzeros() - paths - demands);
    double bandwidth = bandwidth();
    Table table =
        new Table(
            "One machine with --raw, at " + Display.count((long) threads.nonzeros()) + " nonzeros",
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

  /** Runs the default beside {@code --raw} at a tenth of the size, and any other build in full. */
  static void onExecutors(Builds builds, int divisor) throws IOException, InterruptedException {
    Table table = table("A 1 GB driver and two 7 GB executors, to a gap of 1e-3");
    for (boolean full : new boolean[] {false, true}) {
      Case network = builds.own().network(NODES, DEMANDS / divisor / (full ? 1 : 10));
      for (Builds.Series series : builds.series(network.route("fair", cluster(7168)))) {
        if (!series.name().equals(full ? Builds.DEFAULT : Builds.OTHER)) {
          row(table, network.name() + ", " + series.name(), series.weir(), series.runAgain(true));
        }
      }
    }
  }

  /**
   * Spark groups the rows on disk, so that only the shards need to fit in memory. They take most of
   * the heap, and so the young generation is small, and so is each partition while it is built.
   */
  static void billion(Launcher weir, int divisor) throws IOException, InterruptedException {
    Case network = weir.network(NODES, DEMANDS_FOR_A_BILLION / divisor);
    String options =
        "--tolerance 1e-3 --raw --master local[2] --conf spark.driver.memory=20g --partitions "
            + Math.max(2, 256 / divisor);
    row(
        table("One process of 20 GB on local[2], with --raw, to a gap of 1e-3"),
        network.name(),
        weir,
        weir.once(network.route("fair", options), "-XX:NewRatio=7", true));
  }

  /** Returns the options of a coarse run on two executor processes with so much memory. */
  static String cluster(int megabytes) {
    return "--tolerance 1e-3 " + executors(megabytes);
  }

  static String executors(int megabytes) {
    return "--master local-cluster[2,1," + megabytes + "] --conf spark.driver.memory=1g";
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
        "whole, s",
        "driver, MB",
        "executors, MB",
        "verify in 1 GB, s");
  }

  /** Adds the last run, whose result is first put through verify with no master. */
  static void row(Table table, String name, Launcher weir, Launcher.Run run)
      throws IOException, InterruptedException {
    table.row(
        name,
        Display.count((long) run.nonzeros()),
        run.summary().text("status"),
        run.iterations(),
        1e3 * run.iterationSeconds(),
        run.seconds("read"),
        run.seconds("solve"),
        run.seconds("write"),
        run.wallSeconds(),
        run.driverBytes() / 1e6,
        run.executorBytes() / 1e6,
        weir.verify("-Xmx1g"));
  }
}
