package dev.weir.benchmark;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

/** Segment policies, classes and limits on latency, as whole commands. */
final class RealRouters {
  private static final List<String> CLASSES = List.of("voice", "business", "bulk");

  /** Each demand is divided among the classes in these parts. */
  private static final double[] PARTS = {0.1, 0.3, 0.6};

  private RealRouters() {}

  static void run(Launcher weir, List<Case> cases) throws IOException, InterruptedException {
    Table policies =
        new Table(
            "--policies auto, the whole command in a 2 GB heap",
            "case",
            "steered",
            "peak over the bound",
            "the IGP's",
            "iterations",
            "seconds");
    for (Case network : cases) {
      Launcher.Run run =
          weir.median(network.allRoutes().route("utilization", "--policies auto"), "-Xmx2g");
      double bound = run.summary().number("bound");
      policies.row(
          network.name(),
          (long) run.summary().number("steered_demands"),
          String.format(Locale.ROOT, "%.4f", run.objective() / bound),
          run.summary().number("baseline_peak_utilization") / bound,
          run.iterations(),
          run.wallSeconds());
    }
    Table costs =
        new Table(
            "What classes and limits cost: seconds for the whole command",
            "case",
            "objective",
            "option",
            "without",
            "with",
            "ratio");
    for (Case network : cases) {
      compare(weir, costs, network.allRoutes(), "utilization", "--max-stretch 1.3");
      Case classed =
          network.allRoutes().withDemands(inClasses(network, weir.work().resolve("classes.csv")));
      compare(weir, costs, classed, "throughput", "--classes " + String.join(",", CLASSES));
    }
  }

  private static void compare(
      Launcher weir, Table table, Case network, String objective, String option)
      throws IOException, InterruptedException {
    double without = weir.median(network.route(objective, ""), "").wallSeconds();
    double with = weir.median(network.route(objective, option), "").wallSeconds();
    table.row(network.name(), objective, option, without, with, with / without);
  }

  private static Path inClasses(Case network, Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of("demand,from,to,volume,class"));
    try (Engine engine = new LocalEngine(1)) {
      for (Demand demand :
          Located.inOrder(network.allRoutes().read(engine, "utilization").demands().parts())) {
        for (int c = 0; c < PARTS.length; c++) {
          lines.add(
              "\"%s %s\",\"%s\",\"%s\",%s,%2$s"
                  .formatted(
                      demand.name(),
                      CLASSES.get(c),
                      demand.from(),
                      demand.to(),
                      PARTS[c] * demand.volume()));
        }
      }
    }
    return Files.write(file, lines);
  }
}
