package dev.weir.benchmark;

import dev.weir.io.LocalStorage;
import dev.weir.io.write.Summary;
import dev.weir.report.figure.Display;
import java.io.BufferedReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Runs jobs/weir in a fresh process, as a user would, and reads what it wrote. */
record Launcher(Path script, Path work, int runs) {
  /**
   * One run.
   *
   * @param iterationSeconds the median time of an iteration, with its share of checks and restarts
   * @param driverBytes its live heap early in the run, if that was asked for
   * @param executorBytes likewise, of all executors together
   */
  record Run(
      Summary summary,
      double wallSeconds,
      double iterationSeconds,
      double driverBytes,
      double executorBytes) {
    double seconds(String phase) {
      return summary.object("seconds").number(phase);
    }

    long iterations() {
      return (long) summary.number("iterations");
    }

    double objective() {
      return summary.number("objective");
    }

    double nonzeros() {
      return summary.object("size").number("nonzeros");
    }
  }

  /** Returns a launcher whose results lie apart, in a folder of this one's. */
  Launcher in(String folder) throws IOException {
    return new Launcher(script, Files.createDirectories(work.resolve(folder)), runs);
  }

  Case network(int nodes, int demands) throws IOException, InterruptedException {
    Path folder = generate("network --nodes " + nodes + " --demands " + demands + " -k 4");
    return new Case(
        "generated, " + Display.count(demands) + " demands",
        folder.resolve("links.csv"),
        folder.resolve("demands.csv"),
        folder.resolve("paths.csv"),
        1);
  }

  /** Returns the folder of a generated problem, which is made once. */
  Path generate(String arguments) throws IOException, InterruptedException {
    Path folder = work.resolve(arguments.replaceAll("[ -]+", "-"));
    if (!Files.exists(folder)) {
      long start = System.nanoTime();
      finish(
          start(List.of(("generate " + arguments + " --seed 1").split(" ")), folder, ""), () -> {});
      System.err.printf(
          Locale.ROOT, "generate %s: %.0f s%n", arguments, (System.nanoTime() - start) / 1e9);
    }
    return folder;
  }

  /** Returns the folder that holds the last run's result. */
  Path result() {
    return work.resolve("result");
  }

  /** Returns the run whose solving time is the median. */
  Run median(List<String> arguments, String javaOptions) throws IOException, InterruptedException {
    List<Run> all = new ArrayList<>();
    while (all.size() < runs) {
      all.add(once(arguments, javaOptions, false));
    }
    all.sort(Comparator.comparingDouble(run -> run.seconds("solve")));
    return all.get(runs / 2);
  }

  Run once(List<String> arguments, String javaOptions, boolean weighHeap)
      throws IOException, InterruptedException {
    Path out = result();
    long start = System.nanoTime();
    Process process = start(arguments, out, javaOptions);
    double[] heap = new double[2];
    finish(
        process,
        () -> {
          if (weighHeap) {
            heap[0] = liveBytes(process.toHandle());
            heap[1] = process.descendants().mapToDouble(Launcher::liveBytes).sum();
          }
        });
    double seconds = (System.nanoTime() - start) / 1e9;
    return new Run(
        Summary.read(new LocalStorage(), out.toString()),
        seconds,
        iterationSeconds(out),
        heap[0],
        heap[1]);
  }

  /**
   * Checks the last result, and returns the seconds that took. One that does not hold is an error.
   */
  double verify(String javaOptions) throws IOException, InterruptedException {
    long start = System.nanoTime();
    finish(start(List.of("verify", result().toString()), javaOptions), () -> {});
    return (System.nanoTime() - start) / 1e9;
  }

  private Process start(List<String> arguments, Path out, String javaOptions) throws IOException {
    return start(
        Stream.concat(arguments.stream(), Stream.of("--out", out.toString())).toList(),
        javaOptions);
  }

  private Process start(List<String> arguments, String javaOptions) throws IOException {
    List<String> command = new ArrayList<>(List.of(script.toString()));
    command.addAll(arguments);

    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().put("WEIR_JAVA_OPTS", javaOptions);
    return builder.start();
  }

  private static void finish(Process process, Runnable onFirstProgress)
      throws IOException, InterruptedException {
    StringBuilder output = new StringBuilder();
    try (BufferedReader lines = process.inputReader(StandardCharsets.UTF_8)) {
      for (String line = lines.readLine(); line != null; line = lines.readLine()) {
        if (line.startsWith("iteration ") && output.indexOf("iteration ") < 0) {
          onFirstProgress.run();
        }
        output.append(line).append('\n');
      }
    }
    // 3 is a run that stopped at its limit, and 4 a proof that there is no optimum.
    if (!List.of(0, 3, 4).contains(process.waitFor())) {
      throw new IOException("weir failed:\n" + output);
    }
  }

  private static double liveBytes(ProcessHandle process) {
    String jcmd = Path.of(System.getProperty("java.home"), "bin", "jcmd").toString();
    try (BufferedReader lines =
        new ProcessBuilder(jcmd, Long.toString(process.pid()), "GC.class_histogram")
            .start()
            .inputReader(StandardCharsets.UTF_8)) {
      return lines
          .lines()
          .filter(line -> line.startsWith("Total"))
          .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(' ') + 1)))
          .sum();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static double iterationSeconds(Path out) throws IOException {
    List<String[]> rows =
        Files.readAllLines(out.resolve("history.csv")).stream()
            .skip(1)
            .map(line -> line.split(",", 3))
            .toList();
    IntToDoubleFunction pace =
        i ->
            (Double.parseDouble(rows.get(i)[1]) - Double.parseDouble(rows.get(i - 1)[1]))
                / (Double.parseDouble(rows.get(i)[0]) - Double.parseDouble(rows.get(i - 1)[0]));
    // Two stages may be judged at one iteration, and then no pace lies between them.
    double[] paces =
        IntStream.range(1, rows.size()).mapToDouble(pace).filter(Double::isFinite).toArray();
    return paces.length == 0 ? Double.NaN : Table.median(paces);
  }
}
