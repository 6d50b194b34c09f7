package dev.weir.benchmark;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.Stream;

/** Solves every MPS or QPS file of a folder to 1e-6, and counts how the runs end. */
final class StandardSets {
  private StandardSets() {}

  static boolean isProgram(Path file) {
    return file.toString().matches("(?i).*\\.[mq]ps(\\.gz)?");
  }

  static void run(Launcher weir, Path folder, int seconds)
      throws IOException, InterruptedException {
    List<Path> files;
    try (Stream<Path> all = Files.list(folder)) {
      files = all.filter(StandardSets::isProgram).sorted().toList();
    }
    Table table =
        new Table(folder.toString(), "file", "status", "objective", "iterations", "solving, s");
    Map<String, Integer> counts = new TreeMap<>();
    for (Path file : files) {
      Launcher.Run run =
          weir.once(
              List.of(
                  "solve", file.toString(), "--tolerance", "1e-6", "--time-limit", "" + seconds),
              "",
              false);
      String status = run.summary().text("status");
      String objective = Double.toString(run.summary().number("objective"));
      counts.merge(status, 1, Integer::sum);
      table.row(file.getFileName(), status, objective, run.iterations(), run.seconds("solve"));
    }
    table.row("all " + files.size(), counts, "", "", "");
  }
}
