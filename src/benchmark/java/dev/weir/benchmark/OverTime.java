package dev.weir.benchmark;

import dev.weir.report.figure.Display;
import java.io.BufferedWriter;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;

/** Whole commands on a series: a day and its replay, and a generated week. */
final class OverTime {
  private static final int NODES = 100;
  private static final int DAY = 96;
  private static final int WEEK = 7 * DAY;

  /** A volume strays from its daily curve by about this share, and slowly. */
  private static final double NOISE = 0.2;

  private static final double MEMORY = 0.9;

  /** Keeps the section short; the table then gives the gap that was reached. */
  private static final String LIMIT = "--time-limit 180";

  private OverTime() {}

  /**
   * Runs the section.
   *
   * @param day a network, a day of its traffic and the next day; or nothing, for the sample
   */
  static void run(Launcher weir, List<Path> day, int divisor)
      throws IOException, InterruptedException {
    Table table =
        new Table(
            "Traffic over time, as whole commands",
            "run",
            "status",
            "gap",
            "iterations",
            "read, s",
            "solve, s",
            "whole, s",
            "live heap, MB");
    Path sample = weir.script().resolveSibling("../sample-data/backbone").normalize();
    List<Path> files =
        day.isEmpty()
            ? List.of(sample.resolve("links.csv"), sample.resolve("day"), sample.resolve("day"))
            : day;
    Launcher routed = weir.in("day");
    row(table, "a day, route --series", routed.median(route(files.get(0), files.get(1), ""), ""));
    List<String> replay =
        List.of("replay", routed.result().toString(), "--demands", files.get(2).toString());
    row(table, "the next day, replay", weir.median(replay, ""));

    Path network =
        weir.generate("network --nodes " + NODES + " --demands " + NODES * (NODES - 1) + " -k 4");
    Path links = network.resolve("links.csv");
    int periods = WEEK / divisor;
    List<String> coarse = route(links, series(network, periods), LIMIT + " --raw --tolerance 1e-2");
    row(table, name(periods) + ", --raw to 1e-2", weir.once(coarse, "-Xmx2g", false));
    for (int count : new int[] {Math.max(1, periods / 10), periods}) {
      List<String> words = route(links, series(network, count), LIMIT);
      row(table, name(count) + ", 2 GB heap", weir.once(words, "-Xmx2g", true));
    }
    String cluster = "--master local-cluster[2,1,2048] --conf spark.driver.memory=2g";
    List<String> words = route(links, series(network, periods), LIMIT + " " + cluster);
    row(table, name(periods) + ", two executors", weir.once(words, "", false));
  }

  private static String name(int periods) {
    return NODES + " nodes, " + Display.count(periods, "period");
  }

  private static List<String> route(Path network, Path series, String options) {
    return new Case("", network, series, null, 1).route("utilization", "--series " + options);
  }

  private static void row(Table table, String name, Launcher.Run run) {
    table.row(
        name,
        run.summary().text("status"),
        run.summary().number("gap"),
        run.iterations(),
        run.seconds("read"),
        run.seconds("solve"),
        run.wallSeconds(),
        run.driverBytes() > 0 ? run.driverBytes() / 1e6 : Double.NaN);
  }

  /** Writes quarter-hours of a network's demands. Each source has its own hour of most traffic. */
  private static Path series(Path network, int periods) throws IOException {
    Path file = network.resolveSibling("series-" + periods + ".csv");
    if (Files.exists(file)) {
      return file;
    }
    List<String[]> demands = new ArrayList<>();
    Files.readAllLines(network.resolve("demands.csv")).stream()
        .skip(1)
        .forEach(line -> demands.add(line.split(",", -1)));
    SplittableRandom random = new SplittableRandom(1);
    double[] phase = random.doubles(NODES, 0, 0.25).toArray();
    double[] stray = new double[demands.size()];
    Path draft = file.resolveSibling(file.getFileName() + ".part");
    try (BufferedWriter out = Files.newBufferedWriter(draft)) {
      out.write("time,from,to,volume\n");
      for (int t = 0; t < periods; t++) {
        for (int d = 0; d < stray.length; d++) {
          String[] row = demands.get(d);
          double memory = t == 0 ? 0 : MEMORY;
          stray[d] = memory * stray[d] + Math.sqrt(1 - memory * memory) * random.nextGaussian();
          double hour = (double) t / DAY - phase[Integer.parseInt(row[1].substring(1))];
          double factor = (1 + 0.5 * Math.sin(2 * Math.PI * hour)) * Math.exp(NOISE * stray[d]);
          double volume = Math.rint(1e4 * factor * Double.parseDouble(row[3])) / 1e4;
          out.write("t" + t + "," + row[1] + "," + row[2] + "," + volume + "\n");
        }
      }
    }
    return Files.move(draft, file);
  }
}
