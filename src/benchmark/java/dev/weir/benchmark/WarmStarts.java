package dev.weir.benchmark;

import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.io.write.Summary;
import dev.weir.model.Demand;
import dev.weir.table.Located;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;

/** What a warm start saves, and how much traffic it moves, when the volumes change by 5%. */
final class WarmStarts {
  private static final double CHANGE = 0.05;

  private WarmStarts() {}

  static void run(Launcher weir, List<Case> cases) throws IOException, InterruptedException {
    Table table =
        new Table(
            "Warm starts: iterations with --raw, and the share of the traffic moved by default",
            "case",
            "objective",
            "iterations cold, 5% more",
            "iterations warm, 5% more",
            "moved, unchanged",
            "moved, 5% more",
            "moved, 5% more or less");
    Launcher earlier = weir.in("earlier");
    for (Case given : cases) {
      SplittableRandom random = new SplittableRandom(1);
      Path grown = demands(given, () -> 1 + CHANGE, weir.work().resolve("grown.csv"));
      Path shaken =
          demands(
              given,
              () -> random.nextBoolean() ? 1 + CHANGE : 1 - CHANGE,
              weir.work().resolve("shaken.csv"));
      for (Case network : List.of(given, given.allRoutes())) {
        String name = network.name() + (network.paths() == null ? ", all routes" : ", given paths");
        for (String objective : List.of("throughput", "fair", "utilization")) {
          List<Object> cells = new ArrayList<>(List.of(name, objective));
          List<String> raw = network.withDemands(grown).route(objective, Builds.RAW);
          earlier.once(network.route(objective, Builds.RAW), "", false);
          cells.add(weir.once(raw, "", false).iterations());
          cells.add(warm(weir, raw, earlier).iterations());
          earlier.once(network.route(objective, ""), "", false);
          for (Path demands : List.of(network.demands(), grown, shaken)) {
            Summary next =
                warm(weir, network.withDemands(demands).route(objective, ""), earlier).summary();
            cells.add(next.number("moved_traffic") / next.object("traffic").number("carried"));
          }
          table.row(cells.toArray());
        }
      }
    }
  }

  private static Launcher.Run warm(Launcher weir, List<String> arguments, Launcher earlier)
      throws IOException, InterruptedException {
    List<String> words = new ArrayList<>(arguments);
    words.addAll(List.of("--warm-start", earlier.result().toString()));
    return weir.once(words, "", false);
  }

  /** Writes the demands with each volume times the next factor. */
  private static Path demands(Case network, DoubleSupplier factor, Path file) throws IOException {
    List<String> lines = new ArrayList<>(List.of("demand,from,to,volume"));
    try (Engine engine = new LocalEngine(1)) {
      for (Demand demand :
          Located.inOrder(network.allRoutes().read(engine, "utilization").demands().parts())) {
        double volume = demand.volume() * factor.getAsDouble();
        lines.add(
            "\"%s\",\"%s\",\"%s\",%s".formatted(demand.name(), demand.from(), demand.to(), volume));
      }
    }
    return Files.write(file, lines);
  }
}
