package dev.weir.benchmark;

import dev.weir.Options;
import dev.weir.Progress;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Routing;
import dev.weir.routing.Router;
import dev.weir.table.RoutingAnswer;
import java.io.IOException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;

/** Whole commands, threads and memory, on one network. */
final class OneMachine {
  private OneMachine() {}

  static void run(Launcher weir, Case network) throws IOException, InterruptedException {
    Table table = new Table("One machine, on " + network.name(), "measure", "value");
    Launcher.Run two = weir.median(network.route("fair", "--threads 2"), "-Xmx1g");
    Launcher.Run one = weir.median(network.route("fair", "--threads 1"), "-Xmx1g");
    table.row("fair, the whole command in a 1 GB heap, s", two.wallSeconds());
    table.row("reading and writing, s", two.seconds("read") + two.seconds("write"));
    table.row("an iteration on two threads, ms", 1e3 * two.iterationSeconds());
    table.row(
        "two threads against one: the whole solve", one.seconds("solve") / two.seconds("solve"));
    table.row(
        "two threads against one: an iteration, once compiled",
        warmPace(network, 1) / warmPace(network, 2));
    table.row(
        "-k 4, the whole command, s",
        weir.once(network.allRoutes("fair", "-k 4"), "", false).wallSeconds());
    for (String objective : List.of("throughput", "fair", "utilization")) {
      table.row(
          "all routes, " + objective + ", the whole command, s",
          weir.once(network.allRoutes(objective, ""), "", false).wallSeconds());
    }
    Path backbone = weir.script().resolveSibling("../sample-data/backbone");
    List<String> sample =
        List.of(
            "route", "--network", backbone + "/links.csv", "--demands", backbone + "/demands.csv");
    table.row("the sample backbone, the whole command, s", weir.median(sample, "").wallSeconds());
    heap(network, table);
  }

  /** Returns the seconds an iteration of the last of several solves in this process. */
  private static double warmPace(Case network, int threads) {
    double[] pace = new double[5];
    for (int i = 0; i < pace.length; i++) {
      try (Engine engine = new LocalEngine(threads)) {
        Progress last =
            Router.prepare(
                    engine, network.read(engine, "fair"), Routing.fair(), Options.defaults(), null)
                .solve(null)
                .outcome()
                .last();
        pace[i] = last.seconds() / (double) last.iteration();
      }
    }
    return Table.median(Arrays.copyOfRange(pace, 2, pace.length));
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
