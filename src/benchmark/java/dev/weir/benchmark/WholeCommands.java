package dev.weir.benchmark;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPSolver;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/**
 * Times what a user waits for: Weir's default command from its files to a written result, beside
 * each peer's process from an MPS file to a written solution. Making that file is not timed.
 */
record WholeCommands(Launcher weir, String python) {
  private static final double LIMIT_SECONDS = 60;

  /**
   * PDLP's objective is no nearer at its tolerance; beyond this, the two solved different programs.
   */
  private static final double AGREEMENT = 1e-2;

  /** In the order of their likely speed, since a peer is stopped once it cannot be the fastest. */
  private enum Peer {
    PDLP("PDLP"),
    GLOP("GLOP"),
    IPM("HiGHS interior point"),
    SIMPLEX("HiGHS simplex");

    private final String title;

    Peer(String title) {
      this.title = title;
    }
  }

  /** A peer's run, whose objective is NaN if it was stopped. */
  private record Timing(double seconds, double objective) {
    boolean finished() {
      return !Double.isNaN(objective);
    }
  }

  void run(List<Case> cases) throws IOException, InterruptedException {
    Loader.loadNativeLibraries();
    Table table =
        new Table(
            "The whole command, in seconds",
            Stream.of(
                    Stream.of("case", "Weir"),
                    Stream.of(Peer.values()).map(peer -> peer.title),
                    Stream.of("times as fast as the fastest"))
                .flatMap(cells -> cells)
                .toArray(String[]::new));
    List<Double> ratios = new ArrayList<>();
    for (Case network : cases) {
      for (String objective : List.of("throughput", "utilization")) {
        ratios.add(race(network, objective, table));
      }
    }
    table.row(
        "geometric mean",
        "",
        "",
        "",
        "",
        "",
        Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow()));
  }

  private double race(Case network, String objective, Table table)
      throws IOException, InterruptedException {
    PathProgram program = new PathProgram(network, objective);
    Path model = write(program);
    List<Launcher.Run> runs = new ArrayList<>();
    while (runs.size() < weir.runs()) {
      runs.add(weir.once(network.route(objective, ""), "", false));
    }
    if (!runs.get(0).summary().text("status").equals("optimal")) {
      throw new IllegalStateException("Weir did not solve " + network.name());
    }
    double own = Table.median(runs.stream().mapToDouble(Launcher.Run::wallSeconds).toArray());
    List<Object> row = new ArrayList<>(List.of(network.name() + ", " + objective, own));
    double fastest = LIMIT_SECONDS;
    for (Peer peer : Peer.values()) {
      Timing timing = median(peer, model, fastest);
      if (Math.abs(program.inUsersUnits(timing.objective()) / runs.get(0).objective() - 1)
          > AGREEMENT) {
        throw new IllegalStateException(peer.title + " found another optimum of " + network.name());
      }
      row.add(Table.atLeast(timing.seconds(), timing.finished()));
      fastest = Math.min(fastest, timing.seconds());
    }
    row.add(Table.atLeast(fastest / own, fastest < LIMIT_SECONDS));
    table.row(row.toArray());
    return fastest / own;
  }

  private Path write(PathProgram program) throws IOException {
    MPSolver holder = MPSolver.createSolver("GLOP");
    holder.loadModelFromProto(program.model);
    Path file =
        Files.writeString(
            weir.work().resolve("whole.mps"), holder.exportModelAsMpsFormat(false, false));
    holder.delete();
    return file;
  }

  private Timing median(Peer peer, Path model, double limit)
      throws IOException, InterruptedException {
    List<Timing> all = new ArrayList<>(List.of(once(peer, model, limit)));
    while (all.size() < weir.runs()
        && all.get(0).finished()
        && all.get(0).seconds() < PeerComparison.REPEAT_BELOW_SECONDS) {
      all.add(once(peer, model, limit));
    }
    all.sort(Comparator.comparingDouble(Timing::seconds));
    return all.get(all.size() / 2);
  }

  private Timing once(Peer peer, Path model, double limit)
      throws IOException, InterruptedException {
    Path script = weir.script().resolveSibling("../src/benchmark/python/mps_command.py");
    long start = System.nanoTime();
    Process process =
        new ProcessBuilder(
                python,
                script.toString(),
                peer.name().toLowerCase(Locale.ROOT),
                model.toString(),
                weir.work().resolve("whole.solution").toString())
            .redirectError(ProcessBuilder.Redirect.INHERIT)
            .start();
    if (!process.waitFor(Math.round(1000 * limit), TimeUnit.MILLISECONDS)) {
      process.destroyForcibly().waitFor();
      return new Timing(limit, Double.NaN);
    }
    double seconds = (System.nanoTime() - start) / 1e9;
    if (process.exitValue() != 0) {
      throw new IOException(
          peer.title + " failed, as is printed above; --python needs ortools and highspy");
    }
    return new Timing(
        seconds,
        Double.parseDouble(
            new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8)));
  }
}
