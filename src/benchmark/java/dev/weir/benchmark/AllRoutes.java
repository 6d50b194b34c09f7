package dev.weir.benchmark;

import dev.weir.Options;
import dev.weir.engine.Engine;
import dev.weir.engine.LocalEngine;
import dev.weir.model.Failures;
import dev.weir.model.Routing;
import dev.weir.routing.study.FailureStudy;
import dev.weir.table.NetworkInput;
import dev.weir.table.Outages;
import dev.weir.table.Scenario;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.atomic.LongAccumulator;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Routings and failure studies over all routes, beside HiGHS on the edge formulation. */
record AllRoutes(Launcher weir, Highs highs) {
  private static final String UTILIZATION = "utilization";
  private static final double ROUTING_LIMIT_SECONDS = 60;
  private static final double STUDY_LIMIT_SECONDS = 120;

  /** HiGHS would take hours over the failures of a network with more links. */
  private static final int MOST_LINKS_FOR_HIGHS = 1000;

  private static final int FEW_SCENARIOS = 10;

  /** Twice the default tolerance, since Weir's gap need not be relative to the optimum. */
  private static final double AGREEMENT = 2e-4;

  void edges(String objective, List<Case> cases) throws IOException, InterruptedException {
    Table table =
        new Table(
            "All routes beside HiGHS: " + objective,
            "case",
            "--raw, s",
            "default, s",
            "HiGHS, s",
            "its faster method",
            "--raw, times as fast",
            "default, times as fast",
            "Weir's objective",
            "from HiGHS's");
    for (Case network : cases) {
      Highs.Answer peer;
      try (Engine engine = new LocalEngine(1)) {
        List<Scenario> intact = List.of(new Scenario("", List.of()));
        peer =
            highs.solve(
                network.allRoutes().read(engine, objective),
                objective,
                intact,
                ROUTING_LIMIT_SECONDS);
      }
      List<Builds.Series> own =
          new Builds(weir, null).alternate(network.allRoutes().route(objective, ""));
      double raw = own.get(0).seconds("solve");
      double shortened = own.get(1).seconds("solve");
      List<Double> objectives = own.stream().map(s -> s.median(Launcher.Run::objective)).toList();
      table.row(
          network.name(),
          raw,
          shortened,
          Table.atLeast(peer.seconds(), peer.finished()),
          peer.finished() ? peer.method() : "",
          Table.atLeast(peer.seconds() / raw, peer.finished()),
          Table.atLeast(peer.seconds() / shortened, peer.finished()),
          objectives.get(1).toString(),
          Math.max(
              distance(objectives.get(0), peer.optima().get(0)),
              distance(objectives.get(1), peer.optima().get(0))));
    }
  }

  void failures(List<Case> cases) throws IOException, InterruptedException {
    Table table = new Table("All link failures, for utilization", "case", "measure", "value");
    for (Case network : cases) {
      try (Engine engine = new LocalEngine(2)) {
        failures(network.allRoutes(), engine, table);
      }
    }
  }

  private void failures(Case network, Engine engine, Table table)
      throws IOException, InterruptedException {
    NetworkInput input = network.read(engine, UTILIZATION);
    List<Scenario> scenarios = Outages.of(input).scenarios(Failures.eachLink());
    String name = network.name() + ", " + scenarios.size() + " scenarios";
    boolean small = input.links().size() <= MOST_LINKS_FOR_HIGHS;
    List<String> study =
        network.command("failures", UTILIZATION, "--keep 0 --time-limit " + STUDY_LIMIT_SECONDS);
    Launcher.Run own = small ? weir.median(study, "") : weir.once(study, "", false);
    table.row(name, "Weir's status", own.summary().text("status"));
    table.row(name, "Weir's iterations", own.iterations());
    table.row(name, "Weir, s", own.seconds("solve"));
    table.row(name, "Weir's whole command, s", own.wallSeconds());
    if (!small) {
      return;
    }
    Highs.Answer peer = highs.solve(input, UTILIZATION, scenarios, STUDY_LIMIT_SECONDS);
    table.row(name, "HiGHS, warm, s", Table.atLeast(peer.seconds(), peer.finished()));
    table.row(
        name,
        "times as fast",
        Table.atLeast(peer.seconds() / own.seconds("solve"), peer.finished()));
    table.row(name, "from HiGHS's optima, at most", worstDistance(scenarios, peer.optima()));
    for (int count : new int[] {Math.min(FEW_SCENARIOS, scenarios.size()), scenarios.size()}) {
      double bytes = liveBytes(engine, input, scenarios.subList(0, count));
      table.row(name, "live heap with " + count + " scenarios, at most, MB", bytes / 1e6);
    }
  }

  /** Compares the last study's table with the optima. */
  private double worstDistance(List<Scenario> scenarios, List<Double> optima) throws IOException {
    List<String> lines = Files.readAllLines(weir.result().resolve("scenarios.csv"));
    int column = List.of(lines.get(0).split(",")).indexOf("objective");
    Map<String, String> objectives =
        lines.stream()
            .map(line -> line.split(",", -1))
            .collect(Collectors.toMap(row -> row[0], row -> row[column]));
    return IntStream.range(0, scenarios.size())
        .mapToDouble(
            s -> {
              String own = Objects.requireNonNull(objectives.get(scenarios.get(s).name()));
              return distance(own.isEmpty() ? Double.NaN : Double.parseDouble(own), optima.get(s));
            })
        .max()
        .orElseThrow();
  }

  /** Returns how far an objective is from the optimum, or NaN if either is unknown. */
  private static double distance(double objective, double optimum) {
    double distance = objective == optimum ? 0 : Math.abs(objective / optimum - 1);
    if (distance > AGREEMENT) {
      throw new IllegalStateException("Weir found " + objective + ", and HiGHS " + optimum);
    }
    return distance;
  }

  /** Returns the most that a study holds beyond its input, weighed as each scenario ends. */
  private static double liveBytes(Engine engine, NetworkInput input, List<Scenario> scenarios) {
    long before = OneMachine.liveBytes();
    LongAccumulator most = new LongAccumulator(Math::max, 0);
    IntPredicate weigh =
        done -> {
          most.accumulate(OneMachine.liveBytes() - before);
          return true;
        };
    FailureStudy.prepare(
            engine, input, Routing.utilization(), Options.defaults(), null, scenarios, weigh)
        .solve(null);
    return most.doubleValue();
  }
}
