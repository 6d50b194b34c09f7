package dev.weir.benchmark;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

/** Upgrades and failure studies, on threads and on Spark. */
final class Planning {
  private Planning() {}

  /** Each network in a 2 GB heap, and the second of them on two executors too. */
  static void upgrades(Launcher weir, List<Case> cases) throws IOException, InterruptedException {
    Table table =
        new Table(
            "Upgrades for 1.5 times the traffic and every link failure, to 1e-3",
            "case",
            "engine",
            "status",
            "iterations",
            "solve, s",
            "whole, s",
            "cost");
    for (Case network : cases) {
      row(
          table,
          network,
          "threads",
          weir.once(upgrade(network, "--tolerance 1e-3"), "-Xmx2g", false));
    }
    Case spread = cases.get(Math.min(1, cases.size() - 1));
    row(
        table,
        spread,
        "two executors",
        weir.once(upgrade(spread, AtScale.cluster(2048)), "", false));
  }

  private static List<String> upgrade(Case network, String options) {
    List<String> words =
        new ArrayList<>(
            List.of(
                "upgrade",
                "--network",
                network.network().toString(),
                "--demands",
                network.demands().toString()));
    words.addAll(List.of(("--demand-scale 1.5 " + options).split(" ")));
    return words;
  }

  /** A small study, where Spark's own cost for each job shows most. */
  static void studyOnSpark(Launcher weir, Case network) throws IOException, InterruptedException {
    Table table =
        new Table(
            "All link failures, for utilization",
            "case",
            "engine",
            "status",
            "iterations",
            "solve, s",
            "whole, s",
            "peak");
    Case all = network.allRoutes();
    row(table, all, "threads", weir.median(all.command("failures", "utilization", "--keep 0"), ""));
    row(
        table,
        all,
        "local[2]",
        weir.median(all.command("failures", "utilization", "--keep 0 --master local[2]"), ""));
  }

  private static void row(Table table, Case network, String engine, Launcher.Run run) {
    table.row(
        network.name(),
        engine,
        run.summary().text("status"),
        run.iterations(),
        run.seconds("solve"),
        run.wallSeconds(),
        run.objective());
  }
}
