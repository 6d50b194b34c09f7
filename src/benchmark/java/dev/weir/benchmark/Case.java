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
import org.jspecify.annotations.Nullable;

/**
 * A network and its demands.
 *
 * @param paths the given paths, or null for all routes
 * @param congestion the factor on the volumes that makes the links too small for them
 */
record Case(String name, Path network, Path demands, @Nullable Path paths, double congestion) {
  static Case repetita(Path folder, String name) {
    return new Case(
        name,
        folder.resolve(name + ".graph"),
        folder.resolve(name + ".demands"),
        folder.resolve(name + ".paths.csv.gz"),
        3);
  }

  static Case tables(Path folder) {
    String name = String.valueOf(folder.getFileName());
    return new Case(name, folder.resolve("links.csv"), folder.resolve("demands.csv"), null, 1);
  }

  Case allRoutes() {
    return new Case(name, network, demands, null, congestion);
  }

  Case withDemands(Path file) {
    return new Case(name, network, file, paths, congestion);
  }

  double scale(String objective) {
    return objective.equals("utilization") ? 1 : congestion;
  }

  List<String> route(String objective, String options) {
    return command("route", objective, options);
  }

  /** Returns the arguments of a command on it; the options are split at spaces. */
  List<String> command(String command, String objective, String options) {
    List<String> words =
        new ArrayList<>(
            List.of(command, "--network", network.toString(), "--demands", demands.toString()));
    if (paths != null) {
      words.addAll(List.of("--paths", paths.toString()));
    }
    words.addAll(
        List.of(
            ("--objective " + objective + " --demand-scale " + scale(objective) + " " + options)
                .split(" +")));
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
            paths == null ? null : paths.toString(),
            null,
            scale(objective),
            Double.NaN,
            false,
            Link.DEFAULT_POWER_COST,
            Link.DEFAULT_MAX_POWER);
    return NetworkReader.read(workspace, files, warning -> {});
  }
}
