package dev.weir.benchmark;

import dev.weir.engine.Engine;
import dev.weir.io.Workspace;
import dev.weir.io.read.NetworkFiles;
import dev.weir.io.read.NetworkReader;
import dev.weir.model.Link;
import dev.weir.table.NetworkInput;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/**
 * A network with fixed paths.
 *
 * @param congestion the factor on the volumes that makes the links too small for them
 * @param growth a further factor, under every objective
 */
record Case(String name, Path network, Path demands, Path paths, double congestion, double growth) {
  static Case repetita(Path folder, String name) {
    return new Case(
        name,
        folder.resolve(name + ".graph"),
        folder.resolve(name + ".demands"),
        folder.resolve(name + ".paths.csv.gz"),
        3,
        1);
  }

  Case grownBy(double factor) {
    return new Case(name, network, demands, paths, congestion, factor);
  }

  double scale(String objective) {
    return growth * (objective.equals("utilization") ? 1 : congestion);
  }

  /** Returns the arguments that route it; the options are split at spaces. */
  List<String> route(String objective, String options) {
    List<String> words = allRoutes(objective, options);
    words.addAll(List.of("--paths", paths.toString()));
    return words;
  }

  List<String> allRoutes(String objective, String options) {
    List<String> words =
        new ArrayList<>(
            List.of("route", "--network", network.toString(), "--demands", demands.toString()));
    words.addAll(
        List.of(
            ("--objective " + objective + " --demand-scale " + scale(objective) + " " + options)
                .trim()
                .split(" ")));
    return words;
  }

  NetworkInput read(Engine engine, String objective) {
    Workspace workspace =
        Workspace.local(
            engine,
            () -> {
              throw new IllegalStateException("the benchmark's networks are CSV");
            });
    NetworkFiles files =
        new NetworkFiles(
            network.toString(),
            demands.toString(),
            paths.toString(),
            null,
            scale(objective),
            Double.NaN,
            false,
            Link.DEFAULT_POWER_COST,
            Link.DEFAULT_MAX_POWER);
    return NetworkReader.read(workspace, files, warning -> {});
  }
}
