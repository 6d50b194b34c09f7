package dev.weir.benchmark;

import dev.weir.Options;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Routing;
import dev.weir.routing.Router;
import dev.weir.table.answer.RoutingAnswer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;

/** Whole commands, threads and memory, on one network. */
final class OneMachine {
  private OneMachine() {}

  static void run(Builds builds, Case network) throws IOException, InterruptedException {
    Table phases =
        new Table(
            "From file to answer, on " + network.name(),
            "fair",
            "read, s",
            "solve, s",
            "write, s",
            "whole, s");
    for (Builds.Series series : builds.alternate(network.route("fair", ""))) {
      phases.row(
          series.name(),
          series.seconds("read"),
          series.seconds("solve"),
          series.seconds("write"),
          series.median(Launcher.Run::wallSeconds));
    }
    Launcher weir = builds.own();
    Table table = new Table("One machine, on " + network.name(), "measure", "value");
    Launcher.Run two = weir.median(network.route("fair", "--raw --threads 2"), "-Xmx1g");
    Launcher.Run one = weir.median(network.route("fair", "--raw --threads 1"), "-Xmx1g");
    table.row("fair with --raw, the whole command in a 1 GB heap, s", two.wallSeconds());
    table.row("an iteration on two threads, ms", 1e3 * two.iterationSeconds());
    table.row(
        "two threads against one: the whole solve", one.seconds("solve") / two.seconds("solve"));
    table.row("two threads against one: once the JVM is warm", warmSpeedup(network));
    table.row(
        "-k 4, the whole command, s",
        weir.once(network.allRoutes().route("fair", "-k 4"), "", false).wallSeconds());
    for (String objective : List.of("throughput", "fair", "utilization")) {
      table.row(
          "all routes, " + objective + ", the whole command, s",
          weir.once(network.allRoutes().route(objective, ""), "", false).wallSeconds());
    }
    Path backbone = weir.script().resolveSibling("../sample-data/backbone");
    List<String> sample =
        List.of(
            "route", "--network", backbone + "/links.csv", "--demands", backbone + "/demands.csv");
    table.row("the sample backbone, the whole command, s", weir.median(sample, "").wallSeconds());
    heap(network, table);
  }

  /** Solves on one and two threads in turn in this process, and leaves out the first rounds. */
  private static double warmSpeedup(Case network) {
    return Table.median(
        IntStream.range(0, 7)
            .mapToDouble(round -> seconds(network, 1) / seconds(network, 2))
            .skip(2)
            .toArray());
  }

  private static double seconds(Case network, int threads) {
    try (Engine engine = new LocalEngine(threads)) {
      Router router =
          Router.prepare(
              engine,
              network.read(engine, "fair"),
              Routing.fair().withRaw(),
              Options.defaults().withPartitions(2),
              null);
      System.gc();
      return router.solve(null).outcome().last().seconds();
    }
  }

  private static void heap(Case network, Table table) {
    long before = liveBytes();
    long[] most = new long[1];
    Options watching =
        Options.defaults()
            .withListener(
                progress -> {
                  most[0] = Math.max(most[0], liveBytes() - before);
                  return true;
                });
    try (Engine engine = new LocalEngine(2)) {
      RoutingAnswer answer =
          Router.prepare(engine, network.read(engine, "fair"), Routing.fair(), watching, null)
              .solve(null);
      long paths = answer.flows().map(row -> 1).collect().size();
      table.row("heap held while solving, at most, MB", most[0] / 1e6);
      table.row(
          "6 bytes a nonzero and 80 a path, MB",
          (6.0 * (double) answer.outcome().size().nonzeros() + 80.0 * (double) paths) / 1e6);
    }
  }

  static long liveBytes() {
    System.gc();
    return Runtime.getRuntime().totalMemory() - Runtime.getRuntime().freeMemory();
  }
}
